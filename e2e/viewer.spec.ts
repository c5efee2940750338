import { expect } from '@playwright/test';
import { dataFile, hasData } from '../src/testing/data.ts';
import { designFiles } from '../src/testing/designs.ts';
import type { App } from './app.ts';
import { test } from './editor.ts';
import { cell, gdsFile } from './layouts.ts';

async function openChip(app: App, title: string, ...paths: string[]) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.menu('File', 'Open');
  await (await chooser).setFiles(paths);
  await expect(app.page.getByRole('banner')).toContainText(title);
  await expect(app.page.getByText('A guess')).toBeVisible();
}

async function search(app: App, text: string, option: RegExp) {
  await app.page.getByRole('combobox', { name: 'Search the layout' }).fill(text);
  await app.page
    .getByRole('listbox', { name: 'Matches' })
    .getByRole('option', { name: option })
    .first()
    .click();
}

/** The first view has the masks of this layer alone, over the other layers, which L hides. */
async function expectFirstView(app: App, layer: RegExp) {
  await app.settled();
  const ticked = app.page
    .getByRole('list', { name: 'Layers' })
    .getByRole('checkbox', { checked: true });
  await expect(ticked).toHaveAccessibleName(layer);
  const all = await app.colours();
  await app.canvas.press('l');
  await expect
    .poll(async () => (await app.colours()).background)
    .toBeGreaterThan(all.background + 2000);
  await app.canvas.press('l');
}

async function expectNet(app: App, name: string) {
  await expect(app.page.locator('.net-label')).toContainText(`Net ${name}`);
  await app.canvas.press('f');
  const lit = await app.picture();
  await app.canvas.press('Escape');
  await expect(app.page.locator('.net-label')).toBeHidden();
  await expect.poll(async () => (await app.picture()) === lit).toBe(false);
}

test('a sky130 chip opens on its wiring, and a label’s net is traced', async ({ app, page }) => {
  test.skip(!hasData);
  await openChip(app, 'simon', dataFile('layouts/tt_um_urish_simon.gds.gz'));
  await app.type('Distance', 200);
  await app.button('Use sky130 layer names').click();
  await expectFirstView(app, /67\/20 li1/);
  await search(app, 'clkbuf_0', /^clkbuf_0_clk .* instance/);
  await search(app, 'rst_n', /^rst_n label/);
  await expectNet(app, 'rst_n');
  await app.button('Hide all').click();
  await expect(page.getByRole('button', { name: /^Hide \d/ })).toHaveCount(1);
});

test('a cell library opens on metal 1, and a cell and its pin are found', async ({ app, page }) => {
  test.skip(!hasData);
  await openChip(app, 'Nangate', dataFile('layouts/NangateOpenCellLibrary.gds'));
  await expectFirstView(app, /11\/0/);
  await search(app, 'dff_x1', /^DFF_X1 cell/);
  await expect(page.getByRole('combobox', { name: 'Cell' })).toHaveValue('DFF_X1');
  await search(app, 'QN', /^QN label/);
  await expectNet(app, 'QN');
  await page.getByRole('combobox', { name: 'Take a preset' }).selectOption('triple-120');
  await expect(app.field('Distance')).toHaveValue('120');
  await expect(page.getByText('A guess')).toBeHidden();
});

test('a DEF opens on its lowest metal, and its nets are found by name', async ({ app }) => {
  test.skip(!hasData);
  await openChip(app, 'gcd', ...designFiles('asap7_gcd_routed'));
  await expectFirstView(app, /M1/);
  await search(app, 'req_msg[7', /^req_msg\[7\] net/);
  await expectNet(app, 'req_msg[7]');
});

test('a click on any layer says what is there, and rulers and colours are saved', async ({
  page,
  editor,
}) => {
  const file = gdsFile(
    'two.gds',
    cell('LEAF', {
      '1/0': [
        [0, 0, 300, 20],
        [0, 200, 300, 220],
      ],
      '2/0': [[100, 80, 160, 140]],
    }),
    cell('TOP', {}, [{ cell: 0 }]),
  );
  await editor.open(file, 50);
  await editor.click([130, 110]);
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText(
    /Layer 2\/0 ?Size 60 nm × 60 nm ?Cell TOP › LEAF/,
  );

  await editor.press('Escape', 'm');
  await editor.drag([20, 21], [20, 199]);
  await editor.drag([1, 110], [99, 110]);
  await page.getByLabel('Colour of 2/0').fill('#123456');
  await page.reload();
  await editor.look();
  await expect(page.getByLabel('Colour of 2/0')).toHaveValue('#123456');
  await editor.press('m');
  const options = page.getByRole('group', { name: 'Options' });
  await expect(options.getByText(/^Length/)).toHaveText('Length 100 nm');
  await editor.click([70, 110]);
  await expect(options.getByText(/^Length/)).toHaveText('Length 180 nm');
});
