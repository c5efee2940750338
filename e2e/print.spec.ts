import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { CONTEST } from '../src/testing/contest.ts';
import { dataFile, hasData } from '../src/testing/data.ts';
import { test, type App } from './app.ts';
import { cell, contactGrid, gdsFile } from './layouts.ts';
import { downloaded } from './patterns.ts';

const resultOf = ({ page }: App) => page.getByRole('status', { name: 'Print result' });

/** A row of the result: one exposure, then one per mask. */
async function figures(app: App, name: string) {
  await expect(resultOf(app)).toHaveAttribute('aria-busy', 'false');
  const cells = await resultOf(app).getByRole('row', { name }).getByRole('cell').allInnerTexts();
  return cells.map((text) => Number(text.replaceAll(',', '')));
}

async function printExample(app: App, title: string) {
  await app.openExample(title);
  await app.button('Print').click();
  await expect(resultOf(app)).toContainText('Bridges');
}

const unfold = ({ page }: App, title: string) =>
  page.locator('summary', { hasText: title }).click();

test('one exposure bridges where several print cleanly, and the picture follows', async ({
  app,
  page,
}) => {
  await printExample(app, 'Contacts on four masks');
  const [one, several] = await figures(app, 'Bridges');
  expect([one > 10, several]).toEqual([true, 0]);
  const pictures = new Set([await app.picture()]);
  for (const name of ['Aerial', 'Band', 'EPE', 'Mask']) {
    await page.getByRole('radio', { name, exact: true }).check();
    await figures(app, 'L2');
    pictures.add(await app.picture());
  }
  expect(pictures.size).toBe(5);
  await page.getByRole('slider', { name: 'Dose' }).fill('0.5');
  expect((await figures(app, 'Missing'))[1]).toBeGreaterThan(10);
  await app.button('Reset').click();
  expect((await figures(app, 'Missing'))[1]).toBe(0);
  await app.button('Masks').click();
  await expect(app.status).toContainText('0 conflicts');
});

test('a large layout opens zoomed to what is simulated', async ({ app }) => {
  await app.openFile(contactGrid(100));
  await expect(app.status).toContainText('10,000');
  await app.drawn();
  const whole = (await app.mapping()).scale;
  await app.button('Print').click();
  await expect(resultOf(app)).toContainText('in sight');
  expect((await app.mapping()).scale).toBeGreaterThan(2 * whole);
});

test('overlay error opens a stitch, and the plots show it', async ({ app, page }) => {
  await printExample(app, 'A stitch saves it');
  expect((await figures(app, 'Pinches'))[1]).toBe(0);
  await app.button('Cut line').click();
  await expect(page.getByRole('img', { name: 'Intensity along the cut line' })).toBeVisible();
  await app.button('Dose-focus window').click();
  await expect(
    page.getByRole('button', { name: /^Dose 100%, focus 0 nm: .* 0 defects/ }),
  ).toBeVisible();
  await expect(
    page.getByRole('button', { name: /^Dose 70%, focus 100 nm: .* [1-9]\d* defect/ }),
  ).toBeVisible();
  let pinches = 0;
  for (const nm of ['-30', '30']) {
    for (const axis of ['x', 'y'])
      await page.getByRole('slider', { name: `Overlay ${axis}` }).fill(nm);
    pinches += (await figures(app, 'Pinches'))[1];
  }
  expect(pinches).toBeGreaterThan(0);
});

test('masks are corrected, cleaned up and exported', async ({ app, page }) => {
  await printExample(app, 'Odd cycle');
  await app.checkbox('Quick correction (OPC)').uncheck();
  const [, drawn] = await figures(app, 'L2');
  await unfold(app, 'Correct the masks');
  await app.checkbox('Clean up for the mask writer').check();
  await app.button('Correct').click();
  await expect(page.getByRole('table', { name: 'Mask rules' })).toContainText('After');
  const faults = page.getByRole('row', { name: /^Under the min/ }).getByRole('cell');
  await expect(faults).toHaveText(['0', '0', '0', '0']);
  expect((await figures(app, 'L2'))[1]).toBeLessThan(drawn);
  const { buffer } = await downloaded(app, () =>
    app.button('Export corrected masks as GDSII').click(),
  );
  const { layout } = readLayout(buffer, 'masks.gds');
  expect([...layout.cells[0].shapes.keys()].sort()).toEqual(['1/1', '1/2']);
  expect(layout.cells[0].shapes.get('1/1').points.length).toBeGreaterThan(16);

  await unfold(app, 'Decompose for print');
  await page.getByRole('combobox', { name: 'Choose by' }).selectOption('unified');
  await app.button('Discard').click();
  await app.button('Decompose').click();
  await expect(page.getByText('Anchored 3 features to two masks.')).toBeVisible({
    timeout: 20_000,
  });
  await expect(resultOf(app)).toContainText('With your correction');
});

test('a contest clip prints with the contest’s kernels', async ({ app, page }) => {
  test.skip(!hasData);
  await app.openFile(dataFile(`${CONTEST}/clips/M1_test1.glp`));
  await expect(page.getByRole('banner')).toContainText('M1_test1');
  await app.button('Print').click();
  await unfold(app, 'Optics and resist');
  const chooser = page.waitForEvent('filechooser');
  await app.button('Load kernel files…').click();
  await (
    await chooser
  ).setFiles(['focus', 'defocus'].map((name) => dataFile(`${CONTEST}/kernels-${name}.json`)));
  await expect(resultOf(app)).toContainText('EPE limit 15 nm');
  expect((await figures(app, 'L2'))[0] / 116_661).toBeCloseTo(1, 1);
});

test('rules that disagree with the optics say so, and one click mends them', async ({
  app,
  page,
}) => {
  const wires = [0, 1, 2, 3, 4, 5].map((n) => [0, 36 * n, 400, 36 * n + 18]);
  await app.openFile(gdsFile('fine.gds', cell('TOP', { '1/0': wires })));
  const notice = page.getByRole('note', { name: 'Rules and optics' });
  await expect(notice).toContainText(
    /may bridge: 193.nm immersion needs \d+.nm between 18.nm wires, but the rules allow 54/,
    { timeout: 20_000 },
  );
  const needed = /needs (\d+)/.exec(await notice.innerText())[1];
  await app.button('Curves').click();
  await expect(page.getByRole('figure').first()).toContainText(`Side to side ${needed} nm`);
  await app.button('Use the optics’ rules').click();
  await expect(app.button('These rules are in use')).toBeDisabled();
  await expect(notice).toBeHidden();
  expect((await figures(app, 'Bridges'))[1]).toBe(0);
  await app.button('Undo').click();
  await expect(notice).toBeVisible();
});
