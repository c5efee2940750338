import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { unite } from '../src/geometry/booleans.ts';
import { flatten } from '../src/layout/flatten.ts';
import { topCells } from '../src/layout/layout.ts';
import { hasData } from '../src/testing/data.ts';
import { designFiles } from '../src/testing/designs.ts';
import { test } from './editor.ts';
import { contactGrid } from './layouts.ts';
import { downloaded, exported } from './patterns.ts';

test('gcd is exported in cells, and its patterns are waived, reported and fixed', async ({
  app,
  page,
}) => {
  test.skip(!hasData, 'needs the public data');
  test.slow();
  const chooser = page.waitForEvent('filechooser');
  await app.menu('File', 'Open');
  await (await chooser).setFiles(designFiles('ng45_gcd_routed'));
  await expect(page.getByRole('banner')).toContainText('gcd');
  await app.type('Distance', 150);
  await app.settled();
  const flat = (await app.exportMasks()).layout;
  const file = await exported(app, 'Masks inside cells');
  const inCells = readLayout(file.buffer, file.name).layout;
  expect(inCells.cells.length).toBeGreaterThan(20);
  for (const key of ['3/1', '3/2', '3/3'])
    expect(unite(flatten(inCells, topCells(inCells)[0].name, [key]))).toEqual(
      unite(flatten(flat, flat.cells[0].name, [key])),
    );

  await app.button('Patterns').click();
  const view = page.getByRole('region', { name: 'Patterns' });
  const rows = view.getByRole('option', { name: /\d conflicts?/ });
  await expect(view.locator('[aria-live]')).toContainText(/\d+ conflicts in \d+ patterns$/);
  const count = parseInt(await rows.first().innerText());
  expect(count).toBeGreaterThan(1);
  await expect(rows.first()).toContainText(/_X\d/);

  await rows.first().click();
  await view.getByLabel('Note for the waiver').fill('Known <i>cell</i>');
  await app.button(`Waive all ${count}`).click();
  await expect(view.locator('[aria-live]')).toContainText(`${count} waived`);

  const html = (await downloaded(app, () => app.button('Save report').click())).buffer.toString();
  expect(html).toContain(`${count} waived: Known &`);
  expect(html).toContain('Not clean');

  await page.reload();
  await app.settled();
  if (!(await view.isVisible())) await app.button('Patterns').click();
  await expect(view.locator('[aria-live]')).toContainText(`${count} waived`);

  await expect(page.getByText(`${count} conflicts waived,`)).toBeVisible();

  await page.getByRole('tab', { name: 'Conflicts' }).click();
  const listed = page.getByRole('listbox', { name: 'Conflicts' }).getByRole('option').first();
  await page.getByLabel('Filter the list').fill('waived');
  await expect(listed).toHaveAttribute('aria-setsize', String(count));
  await expect(listed).toContainText(/Waived · \w+_X\d · \S+ and \S+ · mask/);

  await app.button('Patterns').click();
  await rows.first().click();
  await app.button('Remove waiver').click();
  await expect(view.locator('[aria-live]')).toContainText(/patterns$/);

  const before = parseInt(await app.status.innerText());
  await view.getByRole('button', { name: 'Find a fix in' }).click();
  const fix = view.getByRole('button', { name: /fewer conflicts/ });
  await expect(fix).toBeVisible({ timeout: 90_000 });
  const gain = Number(/(\d+) fewer/.exec(await fix.innerText())[1]);
  expect(gain).toBeGreaterThanOrEqual(count);
  await expect(fix).toContainText(/\d+ × \d+ nm shape.* in \w+_X\d/);
  await fix.click();
  await expect(app.status).toContainText(new RegExp(`^${before - gain} conflicts`));
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.status).toContainText(new RegExp(`^${before} conflicts`));
});

test('a result is compared with other rules and with another layout', async ({ app, page }) => {
  await app.openExample('Odd cycle');
  await app.settled();
  await app.button('Changes').click();
  await app.button('Remember this result').click();
  const view = page.getByRole('region', { name: 'Changes' });
  await expect(view).toContainText('0 new, 0 gone, 1 unchanged; 0 features changed mask');
  await app.setMasks(3);
  await expect(view).toContainText(/0 new, 1 gone, 0 unchanged; [1-3] features? changed mask/);
  await view.getByRole('option', { name: 'Conflict gone' }).click();
  await app.openFile(contactGrid(3));
  await expect(page.getByRole('banner')).toContainText('grid.gds');
  await expect(view).toContainText(/1 gone, 0 unchanged.*against Odd cycle/);
});
