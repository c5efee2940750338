import { expect } from '@playwright/test';
import { test } from './app.ts';

test('one pattern is tried under every process, each with its own masks', async ({ app, page }) => {
  const process = page.getByRole('combobox', { name: 'Process' });
  await app.openExample('End-cuts');
  await expect(app.status).toContainText('0 conflicts');
  for (const mask of ['Mask 1', 'Mask 2']) await app.checkbox(mask).uncheck();
  await expect.poll(async () => (await app.colours()).mask3).toBeGreaterThan(200);
  expect((await app.exportMasks()).layout.cells[0].shapes.size).toBe(3);

  await process.selectOption('masks');
  await expect(app.status).toContainText(/[1-9]\d* conflicts/);
  await process.selectOption('ebeam-hybrid');
  await expect(app.status).toContainText(/0 conflicts.*[1-9]\d* shots/);
  await process.selectOption('spacer');
  await expect(app.status).toContainText(/0 conflicts.*6 cuts.*exposed/);
  await app.button('Section').click();
  await expect(page.getByText('A film on the walls of the mandrels forms spacers')).toBeVisible();

  await app.button('Print').click();
  await expect(page.getByRole('row', { name: 'Bridges' })).toContainText(/Bridges[1-9]\d*0$/);
  await app.button('Masks').click();

  await page.getByText('More rules').click();
  await app.type('Mask width', 33);
  await expect(app.status).toContainText(/mask-rule error/);
  await app.type('Spacer width', 40);
  await expect(page.getByText(/spacer width is 25% more/)).toBeVisible();
});

test('lines and cuts print by their steps, and their gaps walk with the dose', async ({
  app,
  page,
}) => {
  await app.openExample('Lines and cuts');
  await expect(app.status).toContainText(/Clean.*0 nm extension/);
  await page.getByLabel('Cut masks').selectOption('1');
  await expect(app.status).toContainText(/^2 conflicts/);
  await page.getByLabel('Cut masks').selectOption('2');
  await app.button('Print').click();
  await app.button('Gaps').click();
  await expect(page.getByRole('row', { name: 'Bridges' })).toContainText(/Bridges[1-9]\d*0$/);
  await page.getByLabel('Dose', { exact: true }).fill('1.15');
  await expect(page.getByText(/^Gaps 2\d(\.\d)? to [34]\d/)).toBeVisible();
});

test('fix all is previewed, applied, and undone in one step', async ({ app, page }) => {
  await app.openExample('Odd cycle');
  await page.getByRole('option', { name: /needs \d+ mask/ }).click();
  await app.button('Fix all…').click();
  const apply = page.getByRole('button', { name: /^Apply \d+ moves? 0 left/ });
  await expect(apply).toBeVisible();
  await expect(app.status).toContainText('1 conflict');
  await apply.click();
  await expect(app.status).toContainText(/0 conflicts.*3 features/);
  await page.keyboard.press('Control+z');
  await expect(app.status).toContainText('1 conflict');
});

test('overlay plots the coupling bound, and compensates a chosen wire', async ({ app, page }) => {
  await app.openExample('A stitch saves it');
  await app.button('Overlay').click();
  await expect(page.getByText(/Worst colouring: up to \d/)).toBeVisible();
  await app.settled();
  const { x, y } = (await app.mapping()).at(30, 16);
  await page.mouse.click(x, y);
  await expect(page.getByText(/Compensated: up to \d/)).toBeVisible();
  await page.getByRole('button', { name: /^Apply:/ }).click();
  await expect(app.status).toContainText('0 conflicts 1 stitch');
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeEnabled();
});
