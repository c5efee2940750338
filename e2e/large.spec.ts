import { expect } from '@playwright/test';
import { test } from './app.ts';
import { contactGrid } from './layouts.ts';

/** Keeps the engine's worker from ever answering again. */
async function hangEngine(page) {
  const worker = page.workers().find((each) => each.url().includes('engine'));
  await worker.evaluate(() => {
    self.postMessage = () => {};
  });
}

test('zoomed out, tiles show true coverage and conflicts stay findable', async ({ app, page }) => {
  await app.openFile(contactGrid(150));
  await expect(page.getByRole('banner')).toContainText('grid.gds');
  await app.type('Distance', 70);
  await app.setMasks(2);
  await app.settled();
  await expect(app.status).toContainText(
    '0 conflicts 0 stitches Clean · Cost 0 · optimal 22,500 features',
  );

  // Contacts cover 16% of the grid, and tile pixels are opaque: the mean colour tells the share.
  const redLost = () =>
    app.canvas
      .locator('canvas')
      .first()
      .evaluate((layer: HTMLCanvasElement) => {
        const [x, y] = [layer.width / 2 - 200, layer.height / 2 - 200];
        const { data } = layer.getContext('2d').getImageData(x, y, 400, 400);
        return (
          data.reduce(
            (sum, value, i) => (i % 4 ? sum : sum + ((0xfb - value) * data[i + 3]) / 255),
            0,
          ) /
          400 ** 2
        );
      });
  const expected = 0.08 * (0xfb - 0x2f) + 0.08 * (0xfb - 0xea);
  // Edges are on, but are not legible at this scale, so they must add nothing.
  await expect(app.checkbox('Conflict edges')).toBeChecked();
  expect(await redLost()).toBeCloseTo(expected, 0);

  // With diagonal neighbours near too, two masks leave conflicts everywhere.
  await page.getByText('More rules').click();
  await app.type('Time limit', 0.5);
  await app.type('Distance', 90);
  await app.settled();
  expect((await app.colours()).conflict).toBeGreaterThan(3000);
  const list = page.getByRole('listbox', { name: 'Conflicts' });
  const count = Number(await list.getByRole('option').first().getAttribute('aria-setsize'));
  expect(count).toBeGreaterThan(20_000);
  expect(await list.getByRole('option').count()).toBeLessThan(60);
  await list.press('End');
  const last = list.getByRole('option', { selected: true });
  await expect(last).toHaveAttribute('aria-posinset', String(count));
  await expect(last).toBeInViewport();
});

test('cancel keeps the best answer so far, with its bound', async ({ app, page }) => {
  await app.openFile(contactGrid(40));
  await expect(page.getByRole('banner')).toContainText('grid.gds');
  await page.getByText('More rules').click();
  await app.type('Time limit', 600);
  await app.type('Distance', 250);
  await expect(page.getByRole('contentinfo')).toContainText(/Colouring|Improving/);
  await app.button('Cancel').click();
  await expect(app.status).toContainText(/lower bound .* best so far/);
  await expect(app.status).not.toContainText('optimal');
  await expect(app.button('Export masks as GDSII')).toBeEnabled();
});

test('cancel reaches HiGHS in the middle of its one long run', async ({ app, page }) => {
  await app.openFile(contactGrid(10));
  await expect(page.getByRole('banner')).toContainText('grid.gds');
  await app.type('Distance', 70);
  await page.getByText('More rules').click();
  await app.type('Time limit', 600);
  await page.getByRole('combobox', { name: 'Solver' }).selectOption('ilp');
  await app.settled();
  await app.type('Distance', 250);
  await page.waitForTimeout(3000);
  await app.button('Cancel').click();
  await expect(app.status).toContainText('best so far');
});

test('a worker that does not answer is replaced, and nothing is lost', async ({ app, page }) => {
  const before = await app.picture();
  await hangEngine(page);
  await app.setMasks(4);
  await expect(app.status).toHaveAttribute('aria-busy', 'true');
  expect(await app.picture()).toBe(before);
  await expect(app.button('Export')).toBeDisabled();

  await app.button('Cancel').click();
  await expect(app.status).toHaveText('Cancelled.');
  expect((await app.colours()).uncoloured).toBeGreaterThan(10_000);
  await app.button('Try again').click();
  await app.settled();
  expect((await app.colours()).mask4).toBeGreaterThan(1000);

  await hangEngine(page);
  await app.setMasks(2);
  await app.setMasks(3);
  await app.settled();
  expect(await app.picture()).toBe(before);
});
