import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { areaOf, subtract } from '../src/geometry/booleans.ts';
import { dataFile, hasData } from '../src/testing/data.ts';
import { designFiles } from '../src/testing/designs.ts';
import type { App } from './app.ts';
import { cell, contactGrid, gdsFile } from './layouts.ts';
import { downloaded, exported, newTab, shareLink } from './patterns.ts';
import { test } from './student.ts';

/** Each mask's polygons, as the exported file has them. */
async function masksOf(app: App) {
  await app.settled();
  const { layout } = await app.exportMasks();
  return layout.cells.find(({ shapes }) => shapes.size > 0).shapes;
}

function expectSameMasks(a, b) {
  expect([...b.keys()]).toEqual([...a.keys()]);
  for (const [key, shapes] of a)
    expect([areaOf(subtract(shapes, b.get(key))), areaOf(subtract(b.get(key), shapes))]).toEqual([
      0, 0,
    ]);
}

async function reload(app: App) {
  await expect(app.page.locator('.save-status')).toHaveAttribute('data-state', 'saved');
  await app.page.reload();
}

const saveProject = (app: App) => exported(app, 'Save the project file');

test('edited masks stay as they are through a reload and a project file', async ({
  app,
  student: { editor },
}) => {
  test.skip(!hasData);
  await app.openFile(dataFile('decomposition/iscas/sim_c1.gds'));
  await expect(app.page.getByRole('banner')).toContainText('sim_c1');
  await app.type('Distance', 120);
  await app.settled();
  const first = await app.status.innerText();
  const { x, y, width, height } = await app.canvas.boundingBox();
  await editor.press('r');
  for (const share of [0.3, 0.5, 0.7]) {
    await app.page.mouse.move(x + share * width, y + height / 2);
    await app.page.mouse.down();
    await app.page.mouse.move(x + share * width + 14, y + height / 2 + 9, { steps: 3 });
    await app.page.mouse.up();
    await app.settled();
  }
  await expect(app.status).not.toHaveText(first);
  const masks = await masksOf(app);
  const project = await saveProject(app);
  await reload(app);
  expectSameMasks(masks, await masksOf(app));
  await app.openExample('Odd cycle');
  await app.openFile(project);
  await expect(app.page.getByRole('banner')).toContainText('sim_c1');
  expectSameMasks(masks, await masksOf(app));

  const output = test.info().outputPath('masks.gds');
  execFileSync(process.execPath, [
    '--import',
    'tsx',
    'src/cli/main.ts',
    'decompose',
    project.path,
    '-o',
    output,
  ]);
  expectSameMasks(masks, readLayout(readFileSync(output), output).layout.cells[0].shapes);
});

test('an empty layer, a link and a crashed worker leave the colours alone', async ({
  app,
  page,
  browser,
  student: { editor },
}) => {
  await editor.blank();
  // Drawn out of order, these get other colours than a fresh solve would give them.
  await editor.rectangles(
    [-100, 40, 100, 60],
    [-100, -40, 100, -20],
    [-100, 0, 100, 20],
    [-100, -120, 100, -100],
  );
  const masks = await masksOf(app);
  await app.button('Add a layer').click();
  await page.keyboard.press('Enter');
  await app.checkbox('Layer 2/0').check();
  expectSameMasks(masks, await masksOf(app));

  const elsewhere = await browser.newContext();
  expectSameMasks(masks, await masksOf(await newTab(elsewhere, await shareLink(app))));
  await elsewhere.close();

  const engine = page.workers().find((worker) => worker.url().includes('engine'));
  await engine.evaluate(() => void setTimeout(() => reportError('crash')));
  await expect.poll(() => page.workers().includes(engine)).toBe(false);
  await app.type('Distance', 51);
  expectSameMasks(masks, await masksOf(app));
});

for (const format of ['GDSII', 'OASIS'])
  test(`masks written as ${format} reopen as the masks they are`, async ({ app, page }) => {
    const file = await exported(app, `Masks as ${format}`);
    await app.openExample('Odd cycle');
    await app.openFile(file);
    await expect(app.status).toContainText('2 conflicts 8 stitches Masks as given');
    await expect(app.field('Distance')).toHaveValue('80');
    await expect(page.getByRole('radio', { name: 'Check' })).toBeChecked();
  });

test('the masks of another process reopen under that process', async ({ app, page }) => {
  await app.openExample('Odd cycle');
  for (const process of ['end-cut', 'spacer', 'ebeam-hybrid']) {
    await page.getByRole('combobox', { name: 'Process' }).selectOption(process);
    await app.settled();
    const counts = await app.status.locator('.counts').textContent();
    await app.openFile(await exported(app, 'Masks as GDSII'));
    await expect(app.status).toContainText('masks as given');
    await reload(app);
    await expect(app.status).toContainText(new RegExp(`${counts}.* masks as given`));
    await app.openExample('Odd cycle');
  }
});

test('masks from another tool get an offer to check them', async ({ app }) => {
  const layers = {
    '7/1': [
      [0, 0, 20, 200],
      [40, 0, 60, 200],
    ],
    '7/2': [[80, 0, 100, 200]],
  };
  await app.openFile(gdsFile('theirs.gds', cell('TOP', layers)));
  await app.button('Check them as masks').click();
  await app.type('Distance', 50);
  await expect(app.status).toContainText(/1 conflict 0 stitches Masks as given.* 3 features/);
});

test('a routing outlasts a change of tab, a reload and a project file', async ({ app, page }) => {
  await app.openExample('Pins to route');
  const time = page.getByRole('row', { name: 'Time' });
  await expect(app.button('Apply')).toBeEnabled();
  const row = await time.textContent();
  const def = String((await exported(app, 'Routes as DEF')).buffer);
  const workers = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  const expectKept = async () => {
    await expect(time).toHaveText(row);
    expect(String((await downloaded(app, () => page.keyboard.press('Control+e'))).buffer)).toBe(
      def,
    );
    expect(workers.join(), 'nothing is routed again').not.toContain('route');
  };
  await app.button('Masks').click();
  await app.button('Route').click();
  await expectKept();
  await reload(app);
  await expectKept();
  const project = await saveProject(app);
  await app.openExample('Odd cycle');
  await app.button('Masks').click();
  await app.openFile(project);
  await expectKept();
  await expect(page.getByRole('button', { name: /^Export/ })).toHaveCount(1);
});

test('Apply goes on in another tab, and keeps what was drawn', async ({
  app,
  page,
  student: { editor },
}) => {
  await app.button('Cells').click();
  await app.button('the example design').click();
  await app.button('Masks').click();
  await editor.look();
  const features = async () => Number(/(\d+) features/.exec(await app.status.innerText())[1]);
  const before = await features();
  const { x, y, width } = await app.canvas.boundingBox();
  await app.button('Zoom out').click();
  await editor.press('r');
  await page.mouse.move(x + width / 2, y + 15);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + 30, { steps: 3 });
  await page.mouse.up();
  await expect.poll(features).toBe(before + 1);

  await app.button('Cells').click();
  await page.getByRole('radio', { name: 'Placement' }).check();
  await expect(page.getByText('keep clear of the shapes that you drew')).toBeVisible();
  await app.button('Apply').click();
  await app.button('Masks').click();
  await expect(page.getByText('Applied the placement')).toBeVisible();
  await app.settled();
  expect(await features()).toBe(before + 1);
  await app.button('Cells').click();
  await expect(page.locator('.cell-work').getByRole('status')).toHaveText(
    '0 conflicts between cells, from 0',
  );
});

async function openGcd(app: App) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.menu('File', 'Open');
  await (await chooser).setFiles(designFiles('ng45_gcd_routed'));
  await expect(app.page.getByRole('banner')).toContainText('gcd');
  await app.type('Distance', 160);
}

/** Applies the workspace's result. Masks must then count what its row did. */
async function expectMasksToAgree(app: App, row: string) {
  await expect(app.button('Apply')).toBeEnabled({ timeout: 150_000 });
  const count = await app.page.getByRole('row', { name: row }).getByRole('cell').last().innerText();
  await app.button('Apply').click();
  await expect(app.page.getByText('Undo takes that back')).toBeVisible();
  await app.button('Masks').click();
  await expect(app.status).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  await expect(app.status).toContainText(new RegExp(`(^|\\D)${count} conflicts?`));
}

test('Route and Masks count the same conflicts on gcd', async ({ app }) => {
  test.skip(!hasData);
  test.slow();
  await openGcd(app);
  await app.button('Route').click();
  await expectMasksToAgree(app, 'Conflicts');
});

test('Cells and Masks count the same conflicts on gcd', async ({ app, page }) => {
  test.skip(!hasData);
  test.slow();
  await openGcd(app);
  await page.getByRole('checkbox', { name: /metal1$/ }).check();
  await page.getByRole('listitem').filter({ hasText: 'metal1' }).hover();
  const only = page
    .getByRole('listitem')
    .filter({ hasText: 'metal1' })
    .getByRole('button', { name: 'Only' });
  if (await only.count()) await only.click();
  await app.button('Cells').click();
  await page.getByRole('radio', { name: 'Placement' }).check();
  await expectMasksToAgree(app, 'Conflicts in all');
});

test('Print keeps its settings and its correction, which an edit outdates', async ({
  app,
  page,
}) => {
  await app.openExample('Odd cycle');
  await app.button('Print').click();
  const dose = page.getByRole('slider', { name: 'Dose' });
  for (const value of ['1.05', '1.1']) await dose.fill(value);
  await page.getByText('Correct the masks').click();
  await app.button('Correct').click();
  const exportCorrected = app.button('Export corrected masks as GDSII');
  const file = await downloaded(app, () => exportCorrected.click());
  await reload(app);
  await expect(dose).toHaveValue('1.1');
  const again = await downloaded(app, () => exportCorrected.click());
  const shapesIn = ({ buffer }) => readLayout(buffer, 'masks.gds').layout.cells[0].shapes;
  expectSameMasks(shapesIn(file), shapesIn(again));

  await app.button('Masks').click();
  await app.setMasks(3);
  for (const tab of ['E-beam', 'Print']) {
    await app.button(tab).click();
    await expect(page.getByText('Out of date.')).toBeVisible();
  }
  await expect(exportCorrected).toHaveCount(0);

  for (const value of ['0.9', '0.8']) await dose.fill(value);
  await app.button('Masks').click();
  await app.button('Undo').click();
  await expect(dose).toHaveValue('1.1');
});

test('E-beam does not take a corrected clip for the layout', async ({ app, page }) => {
  await app.openFile(contactGrid(30));
  await expect(app.status).toContainText('900 features');
  await app.type('Distance', 70);
  await app.settled();
  await app.button('Print').click();
  for (let step = 0; step < 5; step++) await app.button('Zoom in').click();
  await page.getByText('Correct the masks').click();
  await app.button('Correct in sight').click();
  await expect(page.getByText('Corrected the part then in sight')).toBeVisible();
  await app.button('E-beam').click();
  await expect(page.getByRole('row', { name: 'Rectangles' })).toContainText('900');
  await app.checkbox('Only the corrected clip').check();
  await expect(page.getByText('and not for the whole layout')).toBeVisible();
  const { name } = await exported(app, 'Shots as GDSII');
  expect(name).toBe('grid-clip-shots.gds');
});

test('a lesson and an exercise keep their page and answer through a reload', async ({
  app,
  page,
  student,
}) => {
  await app.openExample('Odd cycle');
  await app.menu('Help', 'Make an exercise');
  await page.getByRole('combobox', { name: 'Students may' }).selectOption('rules');
  await app.field('Most conflicts').fill('0');
  const file = await downloaded(app, () => app.button('Save as a file').click());
  await app.button('Close').click();
  await app.openFile(file);
  await student.expectVerdict('you have 1');
  await app.setMasks(3);
  await page.reload();
  await student.expectVerdict('Correct');
  await app.button('Start again').click();
  await student.expectVerdict('you have 1');

  await page.goto('./#lesson=odd-cycles');
  for (let step = 0; step < 2; step++) await app.button('Next').click();
  await expect(app.status).toContainText('5 conflicts');
  await student.editor.press('.', '2');
  await expect(app.status).not.toContainText('5 conflicts');
  const counts = await app.status.locator('.counts').textContent();
  await page.reload();
  await expect(student.panel).toContainText('Your task');
  await expect(app.status).toContainText(counts);
});

test('the app asks for persistent storage, and says whether it has it', async ({ app, page }) => {
  await expect(page.locator('.save-status')).toContainText('the browser may clear it');
  await page.evaluate(() => void (navigator.storage.persist = async () => true));
  await app.setMasks(4);
  await app.button('Autosaved').click();
  await expect(page.getByRole('dialog')).toContainText('keeps it until you clear');
});
