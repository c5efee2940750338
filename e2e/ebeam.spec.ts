import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { shapeCount } from '../src/geometry/shapes.ts';
import { test } from './app.ts';
import { downloaded, exported } from './patterns.ts';

async function figuresOf(page, table: string, method: string) {
  const status = page.getByRole('status', { name: table });
  await expect(status).toHaveAttribute('aria-busy', 'false', { timeout: 30_000 });
  const cells = await status.getByRole('row', { name: method }).getByRole('cell').allTextContents();
  return cells.slice(1).map((text) => parseFloat(text.replaceAll(',', '')));
}

test('the masks are fractured, and the chosen shots exported', async ({ app, page }) => {
  await app.button('E-beam').click();
  const [rectangles] = await figuresOf(page, 'Shots', 'Rectangles');
  const [direct] = await figuresOf(page, 'Shots', 'L, direct');
  expect(direct).toBeLessThan(rectangles);
  const { buffer } = await downloaded(app, () => app.button('Export shots as GDSII').click());
  const { layout } = readLayout(buffer, 'shots.gds');
  expect(
    [...layout.cells[0].shapes.values()].reduce((sum, shots) => sum + shapeCount(shots), 0),
  ).toBe(direct);
  await app.type('Largest shot', 100);
  await expect
    .poll(async () => (await figuresOf(page, 'Shots', 'L, direct'))[0])
    .toBeGreaterThan(direct);
});

test('a stencil is planned from generated characters, cells or a file', async ({ app, page }) => {
  await app.button('E-beam').click();
  await page.getByText('Stencil', { exact: true }).click();
  await expect(page.getByLabel('Characters', { exact: true })).toHaveValue('cells');
  const [placed] = await figuresOf(page, 'Stencil plans', 'E-BLOW');
  const { layout } = readLayout((await exported(app, 'Stencil as GDSII')).buffer, 'stencil.gds');
  const [openings, frames] = ['1/0', '2/0'].map((key) =>
    shapeCount(layout.cells[0].shapes.get(key)),
  );
  expect(frames).toBe(placed);
  expect(openings).toBeGreaterThan(2 * placed);

  await page.getByLabel('Characters', { exact: true }).selectOption('generated');
  await expect(page.getByText('200 characters to choose from')).toBeVisible();
  const [, greedy] = await figuresOf(page, 'Stencil plans', 'Greedy');
  expect((await figuresOf(page, 'Stencil plans', 'E-BLOW'))[1]).toBeLessThan(greedy);
  await expect(
    page.getByRole('list', { name: 'Writing time per region' }).getByRole('listitem'),
  ).toHaveCount(4);

  await page.getByLabel('Characters', { exact: true }).selectOption('file');
  const open = (rows: string) =>
    page.getByLabel('List of characters').setInputFiles({
      name: 'list.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`name,width,height,left,right,bottom,top,shots,repeats\n${rows}`),
    });
  await open('A,40,40,30,30,5,5,9,10');
  await expect(page.getByRole('alert')).toContainText('list.csv, line 2');
  await open('A,40,40,5,5,5,5,9,10\nB,40,40,5,5,5,5,3,10');
  await expect.poll(() => figuresOf(page, 'Stencil plans', 'E-BLOW')).toEqual([1, 40]);
});

test('planning can be stopped and tried again, and outlasts changes to the document', async ({
  app,
  page,
}) => {
  await app.button('E-beam').click();
  await page.getByText('Stencil', { exact: true }).click();
  await page.getByLabel('Characters', { exact: true }).selectOption('generated');
  await app.type('Count', 1000);
  await app.button('Stop').click();
  await expect(page.getByRole('alert')).toHaveText('Stopped.');
  await app.button('Try again').click();
  const planned = await figuresOf(page, 'Stencil plans', 'E-BLOW');
  expect(planned[0]).toBeGreaterThan(0);

  const started = [];
  page.on('worker', (worker) => started.push(worker.url()));
  await app.button('Add a layer').click();
  await expect(page.getByPlaceholder('Name', { exact: true })).toBeVisible();
  expect(await figuresOf(page, 'Stencil plans', 'E-BLOW')).toEqual(planned);
  expect(started.filter((url) => url.includes('ebeam'))).toEqual([]);
});
