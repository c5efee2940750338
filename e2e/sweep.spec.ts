import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { test } from './editor.ts';
import { downloaded, newTab, shareLink } from './patterns.ts';

const THRESHOLD = 'Needs two masks below a gap of 50 nm.';

test('a tip-to-tip sweep takes three actions, and is still parametric behind its link', async ({
  app,
  editor,
  page,
}) => {
  await editor.blank();
  await app.button('Insert a test pattern').click();
  await app.button('Tip to tip').click();
  await app.button('Sweep it').click();
  const view = page.getByRole('region', { name: 'Sweep' });
  await expect(view).toContainText(THRESHOLD);
  await expect(app.status).toContainText('78 features');
  const file = await downloaded(app, () => app.button('GDSII').click());
  expect(readLayout(file.buffer, file.name).layout.cells.length).toBe(14);
  const csv = (await downloaded(app, () => app.button('CSV').click())).buffer.toString();
  expect(csv).toContain('\n45,32,112,3,240,2,true,0,0,true');

  const other = await newTab(page.context(), await shareLink(app));
  const shared = other.page.getByRole('region', { name: 'Sweep' });
  await expect(shared).toContainText(THRESHOLD);
  await other.type('Distance', 62);
  await expect(shared).toContainText('below a gap of 62 nm');
  await other.type('to', 70);
  await expect(other.status).toContainText('66 features');
  await shared.locator('[data-point="2"]').first().click();
  await expect(shared).toContainText('At gap 30: 2 masks, prints');
  await expect.poll(async () => (await other.mapping()).scale).toBeGreaterThan(0.5);
});

test('a drawn gap becomes a parameter that is typed, dragged, kept and exploded', async ({
  app,
  editor,
  page,
}) => {
  await editor.blank();
  await editor.rectangles([-200, 0, -20, 40], [20, 0, 200, 40]);
  await editor.press('m');
  await editor.drag([-20, 20], [20, 20]);
  await app.button('Make a parameter').click();
  await expect(app.field('gap')).toHaveValue('40');
  await editor.drag([20, 20], [50, 20]);
  await expect(app.field('gap')).toHaveValue('70');
  await editor.press('ControlOrMeta+z');
  await expect(app.field('gap')).toHaveValue('40');
  await app.type('gap', 30);
  await expect(page.getByText('Autosaved')).toBeVisible();
  await page.reload();
  await editor.look();
  await editor.click([-100, 20]);
  await expect(app.field('gap')).toHaveValue('30');
  await app.button('Explode').click();
  await expect(editor.message).toContainText('2 shapes');
  await editor.expectSelection(-200, 0, 390, 40);
});
