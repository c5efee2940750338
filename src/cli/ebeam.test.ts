import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readLayout } from '../formats/read.ts';
import { areaOf, boxesOf, fromBoxes, subtract, unite } from '../geometry/booleans.ts';
import { InstancesBuilder } from '../layout/instances.ts';
import { createCell, createLayout } from '../layout/layout.ts';
import { CommandLine } from '../testing/command-line.ts';

const cli = new CommandLine();
const cellOf = (name, layers, more = {}) =>
  createCell(name, {
    shapes: new Map(Object.entries(layers).map(([key, boxes]) => [key, fromBoxes(boxes)])),
    ...more,
  });
const shapesIn = (name) =>
  readLayout(readFileSync(join(cli.folder, name)), name).layout.cells[0].shapes;

/** Three wires that are all near each other. The longest is 2,500 nm. */
const WIRES = [
  [0, 0, 1200, 40],
  [1260, 0, 2500, 40],
  [0, 80, 2500, 120],
];

beforeAll(() => {
  const via = [[10, 10, 30, 30]];
  cli.save('wires.gds', createLayout('L', 1, [cellOf('TOP', { '1/0': WIRES, '2/0': via })]));
  const instances = new InstancesBuilder();
  for (const x of [0, 500, 1000]) instances.add({ cell: 0, x, y: 0 });
  const leaf = cellOf('LEAF', {
    '1/0': [
      [0, 0, 100, 20],
      [0, 80, 60, 100],
    ],
  });
  cli.save(
    'cells.gds',
    createLayout('L', 1, [leaf, cellOf('TOP', {}, { instances: instances.build() })]),
  );
});

test('shots tile each layer, and none is over the largest size', async () => {
  expect(await cli.json('shots wires.gds')).toMatchObject({ shotsPerMask: [7, 1], maxShot: 1000 });
  const { shots } = await cli.json('shots wires.gds --layer 1/0 --max-shot 500 -o shots.gds');
  const written = shapesIn('shots.gds').get('1/0');
  expect([shots, boxesOf(written).length]).toEqual([11, 11]);
  expect(unite(written)).toEqual(unite(fromBoxes(WIRES)));
});

test('the hybrid process counts with the largest shot, and its masks keep that and their rules', async () => {
  const command = 'decompose wires.gds --layer 1/0 --masks 2 --distance 80 --process ebeam-hybrid';
  expect((await cli.json(command)).shots).toBe(2);
  const stored = { shots: 4, maxShot: 300, maskWidth: 30, maskSpace: 40 };
  expect(await cli.json(`${command} --max-shot 300 --mask-width 30 -o masks.gds`)).toMatchObject(
    stored,
  );
  expect(await cli.json('check masks.gds')).toMatchObject(stored);
});

test('litho-etch takes a mask width, and says why it takes no mask space', async () => {
  const command = 'decompose wires.gds --layer 1/0 --distance 80';
  expect(await cli.json(`${command} --mask-width 41`)).toMatchObject({
    maskRuleErrors: 3,
    clean: false,
  });
  expect((await cli.run(`${command} --mask-space 41`)).stderr).toContain('--notches conflict');
});

test('a stencil holds the shapes of a repeated cell, or the characters of a list', async () => {
  const plan = await cli.json('stencil cells.gds --regions 1 -o stencil.gds');
  expect(plan).toMatchObject({
    withoutStencil: 6,
    shots: 3,
    places: [{ name: 'LEAF', x: 0, y: 0 }],
  });
  expect(boxesOf(shapesIn('stencil.gds').get('1/0'))).toEqual([
    [10, 10, 110, 30],
    [10, 90, 70, 110],
  ]);

  const list =
    'name,width,height,left,right,bottom,top,shots,repeats\n=A,40,40,5,5,5,5,9,10\nB,40,40,5,5,5,5,3,10';
  cli.save('list.csv', new TextEncoder().encode(list));
  expect((await cli.json('stencil list.csv -o plan.csv')).shots).toBe(40);
  expect(readFileSync(join(cli.folder, 'plan.csv'), 'utf8')).toMatch(/\n"'=A",0,0,40,40,9,10\r\n$/);
  expect((await cli.run('stencil wires.gds --layer 1/0')).stderr).toContain('wires.gds: No cell');
});

test('spread writes a layout without the conflict, with its via still covered', async () => {
  const rules = '--layer 1/0 --masks 2 --distance 80 --no-stitches';
  const spread = await cli.json(`spread wires.gds ${rules} -o spread.gds`);
  expect(spread).toMatchObject({ before: { conflicts: 1 }, after: { conflicts: 0, features: 3 } });
  expect(await cli.json(`decompose spread.gds ${rules}`)).toMatchObject({
    conflicts: 0,
    features: 3,
  });
  const layers = shapesIn('spread.gds');
  expect(areaOf(layers.get('2/0'))).toBe(400);
  expect(areaOf(subtract(layers.get('2/0'), unite(layers.get('1/0'))))).toBe(0);
});
