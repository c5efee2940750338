import { expect } from '@playwright/test';
import { readLayout } from '../src/formats/read.ts';
import { test } from './editor.ts';
import { exported, shareLink } from './patterns.ts';

test('a wire keeps its width through every edit, and fields take sums', async ({
  app,
  editor,
  page,
}) => {
  const field = (name: string) => page.getByRole('spinbutton', { name, exact: true });
  const enter = async (name: string, text: string) => {
    await field(name).fill(text);
    await editor.press('Enter');
  };
  await editor.blank();
  await editor.press('w', 'e');
  await enter('At x', '-0.15um');
  await enter('At x', '-60+10');
  await enter('At y', '2*30.2');
  await expect(page.getByText('Rounded to 60 nm.')).toBeVisible();
  await app.button('Finish').click();
  await app.button('Close').click();
  await editor.press('v');
  await editor.expectSelection(-160, -10, 120, 80);

  await enter('W', '120+40');
  await editor.drag([-10, 0], [20, 20]);
  await editor.drag([-90, 10], [-90, -10]);
  await editor.click([-100, 0], { clickCount: 2 });
  await expect(editor.message).toContainText('Added a point');
  await editor.drag([-130, 10], [-130, 50]);
  // 90 nm of jog and stub, 120 nm along, 60 nm up, and 20 nm for the square ends.
  expect(await editor.features()).toEqual([`-160 -10 30 70 area ${20 * (90 + 120 + 60 + 20)}`]);

  await editor.press('Shift+R', 'Control+x');
  await editor.point([100, 40]);
  await editor.press('Control+v');
  await expect(page.getByRole('contentinfo')).toContainText('Autosaved');
  await page.reload();
  await editor.look();
  await editor.press('Control+a');
  await enter('Line', '10');
  await app.button('Points').click();
  await expect(page.getByRole('list', { name: 'Points' }).getByRole('listitem')).toHaveCount(5);
  await app.button('Remove point 1').click();
  await enter('y4', `${await field('y4').inputValue()}+15`);
  await editor.press('Control+z');
  expect((await editor.features())[0]).toContain(`area ${10 * (40 + 120 + 60 + 10)}`);
});

test('pasted shapes are combined, made a cell, repeated, labelled and exported', async ({
  app,
  editor,
  page,
}) => {
  await editor.blank();
  await app.menu('File', 'Paste rectangles');
  await page.getByRole('textbox', { name: 'Rectangles' }).fill('-160,60,-120,100\n-140,0,-120,20');
  await app.button('Add to the layout').click();
  await expect(editor.message).toContainText('Added 2 shapes');
  await app.menu('Edit', 'Align and distribute', 'Align top edges');
  await app.menu('Edit', 'Combine and grow', 'Subtract');
  await editor.press('Control+g');
  await page.keyboard.type('ELL\n');
  await editor.press('Shift+I');
  await editor.click([100, 60]);
  await editor.press('Escape');

  await editor.drag([-150, 70], [-150, 10]);
  await editor.press('a');
  // Whichever button takes the place of Close, the second click does not press it.
  await app.button('Close').dblclick();
  await app.button('Delete').dispatchEvent('click', { detail: 2 });
  await editor.click([-150, 10]);
  await editor.press('a', 'Enter');
  await app.type('Columns', 1);
  await app.type('Stagger', 30);
  const copies = ['-160 0 -120 40', '-130 60 -90 100', '100 60 140 100'].map(
    (box) => `${box} area 1200`,
  );
  expect(await editor.features()).toEqual(copies);

  await app.button('Add a layer').click();
  await page.getByLabel('Number of layer 2/0').fill('1');
  await expect(page.getByText('There is a layer 1/0 already.')).toBeVisible();
  await page.getByLabel('Number of layer 2/0').fill('7/2');
  await editor.press('Enter', 'c');
  await editor.click([110, 70]);
  await editor.press('t');
  await editor.click([0, 0]);
  await page.keyboard.type('<b> 0.2 µm\n');
  await editor.press('Escape');
  await editor.drag([0, 0], [0, 20]);
  await app.settled();
  const { buffer, name } = await exported(app, 'Layout with masks as GDSII');
  const top = readLayout(buffer, name).layout.cells.find((cell) => cell.name === 'PATTERN');
  expect(top.labels).toEqual([{ layer: '7/2', text: '<b> 0.2 µm', x: 0, y: 20 }]);
  expect([...top.shapes.get('7/2').boxes]).toEqual([100, 60, 120, 80]);
  expect(String((await exported(app, 'View as SVG')).buffer)).toContain('&#60;b&#62; 0.2 µm');

  await page.goto(await shareLink(app));
  await expect(app.button('Undo')).toBeDisabled();
  await editor.look();
  await editor.click([110, 70]);
  await editor.expectSelection(100, 60, 20, 20);
  await editor.click([-150, 10]);
  await expect(app.field('Stagger')).toHaveValue('30');
  await app.button('Explode').click();
  await expect(editor.message).toContainText('Exploded into 2 placed cells');
  expect(await editor.features()).toEqual(copies);
});
