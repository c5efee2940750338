import { expect } from '@playwright/test';
import { test } from './editor.ts';
import { cell, gdsFile } from './layouts.ts';

test('in a larger layout a drag is answered from a window, and proven when the hand rests', async ({
  app,
  editor,
  page,
}) => {
  // Pairs of near contacts, and one alone that is dragged up to the first pair.
  const pairs = Array.from({ length: 60 }, (_, n) => [200 * (n % 10), 200 * Math.floor(n / 10)]);
  const contacts = [
    ...pairs.flatMap(([x, y]) => [
      [x, y],
      [x + 60, y],
    ]),
    [30, -200],
  ];
  await editor.open(
    gdsFile('pairs.gds', cell('TOP', { '1/0': contacts.map(([x, y]) => [x, y, x + 40, y + 40]) })),
    50,
  );
  await app.setMasks(2);
  await editor.look();
  await expect
    .poll(() => page.workers().some((worker) => worker.url().includes('quick')))
    .toBe(true);
  const before = [await editor.colour([20, 20]), await editor.colour([1820, 1020])];

  // The engine is kept from answering, so that what is shown can only be the quick answer.
  const engine = page.workers().find((worker) => worker.url().includes('engine'));
  await engine.evaluate(() => {
    const [post, held] = [self.postMessage, []];
    self.postMessage = (...message) => held.push(message);
    self.release = () => {
      self.postMessage = post;
      for (const message of held) self.postMessage(...message);
    };
  });
  await editor.drag([50, -180], [50, -40]);
  await expect(app.status).toContainText(/^1 conflict 0 stitches Cost 1 · unproven 121 features/);
  await expect.poll(async () => (await app.colours()).conflict).toBeGreaterThan(0);

  await engine.evaluate(() => self.release());
  await expect(app.status).toContainText(/^1 conflict 0 stitches Cost 1 · optimal/);
  await editor.press('ControlOrMeta+z', 'Escape');
  await expect(app.status).toContainText(/^0 conflicts.*optimal/);
  await app.settled();
  expect([await editor.colour([20, 20]), await editor.colour([1820, 1020])]).toEqual(before);
});
