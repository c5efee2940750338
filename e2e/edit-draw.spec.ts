import { expect } from '@playwright/test';
import { test } from './editor.ts';

test('each tool draws its shape on the grid, and each is one undo step', async ({
  app,
  editor,
  page,
}) => {
  await editor.blank();
  await expect(page.getByRole('main')).toContainText('Press R and drag');
  await editor.press('r');
  await editor.pull([-182, 99], [-79, 122]);
  await expect(app.status).toContainText('1 feature');
  expect(await editor.colour([-130, 110])).toMatch(/^mask/);
  await page.mouse.up();

  await editor.press('w');
  await app.field('Wire width').fill('40');
  await editor.press('Enter');
  await editor.drag([0, 100], [160, 40]);
  await app.type('Wire width', 20);
  for (const bend of [
    [-170, 30],
    [-90, 32],
    [-90, -40],
  ] as const)
    await editor.click([...bend]);
  await editor.press('Enter', 'p');
  for (const corner of [
    [0, -120],
    [100, -120],
    [0, -40],
    [0, -120],
  ] as const)
    await editor.click([...corner]);
  await editor.press('c');
  await editor.click([-141, -109]);
  const drawn = [
    '-150 -120 -130 -100',
    '0 -120 100 -40 area 4000',
    '-180 -50 -80 40 area 3400',
    '-20 20 180 120 area 10400',
    '-180 100 -80 120',
  ];
  expect(await editor.features()).toEqual(drawn);

  // A shape given up half way leaves nothing behind.
  await editor.press('r');
  await editor.pull([130, -100], [200, -50]);
  await expect(app.status).toContainText('6 features');
  await editor.press('Escape');
  await page.mouse.up();
  for (const left of [4, 3]) {
    await editor.press('Control+z');
    await expect(app.status).toContainText(`${left} features`);
  }
  await editor.press('Control+Shift+z');
  await app.button('Redo').click();
  await expect(app.button('Redo')).toBeDisabled();
  expect(await editor.features()).toEqual(drawn);
});

test('the halo is round, and edges attract the tools and the ruler', async ({
  app,
  editor,
  page,
}) => {
  await editor.blank();
  await editor.rectangles([-100, 0, 0, 40]);
  await editor.click([-50, 20]);
  const isTinted = async (x, y) => (await editor.colour([x, y])) !== 'background';
  // The distance is 50 nm: past a corner, 33 nm each way is within it and 44 nm each way is not.
  const places = [
    [45, 25],
    [55, 25],
    [33, 73],
    [44, 84],
  ];
  const tinted = [];
  for (const [x, y] of places) tinted.push(await isTinted(x, y));
  expect(tinted).toEqual([true, false, true, false]);

  await app.type('W', 105);
  await editor.press('r');
  await editor.drag([-100, -60], [7, -30]);
  await editor.holding('Alt', () => editor.drag([63, 3], [97, 37]));
  const [snapped, , free] = await editor.features();
  expect(snapped).toBe('-100 -60 5 -30');
  free.split(' ').forEach((side, n) => expect(Math.abs(side - [63, 3, 97, 37][n])).toBeLessThan(2));

  await editor.press('m');
  await editor.drag([3, 22], [-98, 23]);
  await expect(page.getByRole('group', { name: 'Options' }).getByText(/^Length/)).toHaveText(
    'Length 105 nm',
  );
});

test('the knife cuts a gap or a box', async ({ editor }) => {
  await editor.blank();
  await editor.rectangles([-150, 0, 150, 40]);
  await editor.press('x');
  await editor.drag([0, 70], [0, -30]);
  await editor.drag([100, 20], [180, 70]);
  expect(await editor.features()).toEqual(['-150 0 -10 40', '10 0 150 40 area 4600']);
  expect(await editor.colour([5, 25])).toBe('background');
});

test('layers are added, named and hidden, and rules undo too', async ({ app, editor, page }) => {
  await editor.blank();
  await editor.rectangles([-150, 0, -50, 40]);
  await app.button('Add a layer').click();
  await page.keyboard.type('Via <1> rw');
  await editor.press('Enter');
  await editor.rectangles([50, 0, 150, 40]);
  expect(await editor.colour([105, 25])).toBe('other');
  await expect(app.status).toContainText('1 feature');
  await app.checkbox('Layer 2/0 Via <1> rw').check();
  await expect(app.status).toContainText('2 features');

  await app.button('Hide 2/0').click();
  await expect(app.status).toContainText('1 feature');
  expect(await editor.colour([105, 25])).toBe('background');
  await app.button('Show 2/0').click();
  expect(await editor.colour([105, 25])).toBe('other');
  await expect(app.status).toContainText('1 feature');

  await app.setMasks(4);
  const slider = await page.getByRole('slider').boundingBox();
  await page.mouse.move(slider.x + 60, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + 200, slider.y + slider.height / 2, { steps: 5 });
  await page.mouse.up();
  await expect(app.field('Distance')).not.toHaveValue('50');
  await editor.press('Control+z');
  await expect(app.field('Distance')).toHaveValue('50');
  await editor.press('Control+z');
  await expect(page.getByRole('radio', { name: '3' })).toBeChecked();
  await editor.press('Control+z', 'Control+z');
  await expect(app.status).toContainText('2 features');
  await editor.press('Control+z', 'Control+z', 'Control+z');
  await expect(app.checkbox('Layer 2/0')).not.toBeChecked();
  await editor.press('Control+z');
  await expect(page.getByRole('list', { name: 'Layers' }).getByRole('listitem')).toHaveCount(1);
});

test('the sheet and the tooltips name the keys, and the theme is remembered', async ({
  app,
  editor,
  page,
}) => {
  await app.button('Rectangle').hover();
  await expect(page.getByRole('tooltip')).toHaveText('Rectangle (R)');
  await editor.press('?');
  const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  for (const line of ['Rectangle R', 'Undo Ctrl+Z', 'Anchor to a mask 123456'])
    await expect(sheet).toContainText(line);
  await editor.press('Escape');
  await expect(sheet).toBeHidden();

  await editor.press('Shift+D');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});
