import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boxesOf, fromBoxes, unite } from '../../geometry/booleans.ts';
import { addLayer } from '../../layout/edit-layers.ts';
import { replaceShapes } from '../../layout/edit.ts';
import { ownShapes } from '../../layout/own-shapes.ts';
import { flatten } from '../../layout/flatten.ts';
import { createCell, createLayout, layerKey, type Layout } from '../../layout/layout.ts';
import { dataFile, hasData } from '../../testing/data.ts';
import { readTexts, SAMPLE_DEF, SAMPLE_LEF } from '../../testing/sample-design.ts';
import { defWith, lefWith, nets } from '../../testing/small-design.ts';
import { writeGdsii } from '../gdsii/write.ts';
import { completeDesign, type CompletedDesign } from './complete.ts';
import { designEdits } from './redraw.ts';

type Content = string | Uint8Array;

const [TECH, MACROS] = SAMPLE_LEF.split(/(?=MACRO INV)/);
const MAP = 'm1 NET 31 0\nm1 NET:MASK:1 31 11\nv1 VIA 51 0\nm2 NET 32 0\n';
const CELLS = writeGdsii(
  createLayout('LIB', 0.5, [
    createCell('INV', {
      shapes: new Map([
        ['7/0', fromBoxes([[0, 0, 601, 1200]])],
        [
          '31/0',
          fromBoxes([
            [-160, 200, -80, 600],
            [200, 200, 280, 1000],
          ]),
        ],
      ]),
    }),
  ]),
);

function complete(layout: Layout, ...contents: Content[]): CompletedDesign {
  const files = contents.map((content, i) => ({ name: `${i}`, bytes: Buffer.from(content) }));
  return completeDesign(layout, files);
}

function contentOf(layout: Layout): object {
  const { nmPerUnit, layers, design } = layout;
  const shapes = layers.map((layer) => unite(flatten(layout, design!.cell, [layerKey(layer)])));
  return { nmPerUnit, layers, shapes, names: design!.layers, lefs: design!.lefs.toSorted() };
}

test.each<[string, Content[][]]>([
  ['its LEF', [[], [SAMPLE_LEF]]],
  ['its LEF twice', [[SAMPLE_LEF], [SAMPLE_LEF]]],
  ['the technology, then the macros', [[], [TECH], [MACROS]]],
  ['the macros, then the technology', [[], [MACROS], [TECH]]],
  ['the LEF with cells', [[], [SAMPLE_LEF, CELLS]]],
  ['the LEF, the cells, then a map', [[], [SAMPLE_LEF], [CELLS], [MAP]]],
  [
    'the cells, then the technology',
    [
      [MACROS, CELLS],
      [TECH, MAP],
    ],
  ],
  ['a map, then the macros', [[TECH, MAP.replace(/.*MASK.*/, '')], [MACROS]]],
])('a DEF completed by %s is as if all were opened together', (_, [first, ...later]) => {
  const start = readTexts(SAMPLE_DEF, ...first).layout;
  const layout = later.reduce((open, files) => complete(open, ...files).layout, start);
  const together = readTexts(SAMPLE_DEF, ...new Set([...first, ...later.flat()])).layout;
  expect(contentOf(layout)).toEqual(contentOf(together));
  expect(designEdits(layout)).toEqual({ added: 0, removed: 0, lifted: [] });
});

test('a DEF of which nothing can be drawn still opens, and is completed', () => {
  const alone = readTexts(defWith(nets('+ ROUTED m1 ( 0 0 ) ( 500 0 ) ( 600 100 ) v12')));
  expect([alone.layout.layers, alone.warnings[0]]).toEqual([[], expect.stringContaining('LEF')]);
  const { layout, warnings } = complete(alone.layout, lefWith());
  expect([layout.layers.map(({ name }) => name), warnings]).toEqual([['m1', 'v1', 'm2'], []]);
});

test('drawn shapes follow their layers to new numbers and a finer unit', () => {
  const alone = readTexts(SAMPLE_DEF).layout;
  const m2 = layerKey(alone.layers.find(({ name }) => name === 'm2')!);
  const mine = addLayer(alone, 'demo');
  const square = fromBoxes([[-50, -50, -40, -40]]);
  const removed = new Map([[m2, fromBoxes([[5000, 0, 5200, 200]])]]);
  const added = new Map([m2, mine.key].map((key) => [key, square]));
  const drawn = replaceShapes(mine.layout, 'demo', removed, added).layout;
  const clashing = MAP.replace('51 0', mine.key.replace('/', ' '));

  const { layout, layerKeys, warnings } = complete(drawn, SAMPLE_LEF, CELLS, clashing);
  const boxesOn = (key: string): unknown => boxesOf(ownShapes(layout, 'demo', layerKeys.get(key)!));
  expect([layerKeys.get(m2), layout.nmPerUnit, layout.design!.edited]).toEqual(['32/0', 0.5, true]);
  expect(boxesOn(m2)).toContainEqual([-100, -100, -80, -80]);
  expect(boxesOn(mine.key)).toEqual([[-100, -100, -80, -80]]);
  expect(warnings.join()).toContain('deleted or changed here are back: 1');
  expect(designEdits(layout)).toMatchObject({ added: 2, removed: 0 });
});

test('another DEF, a broken LEF and a layout without a DEF are refused', () => {
  const { layout } = readTexts(SAMPLE_DEF);
  expect(() => complete(layout, SAMPLE_DEF)).toThrow('0 is a DEF');
  expect(() => complete(layout, SAMPLE_LEF.replace('0.04', 'x'))).toThrow(/^0, line 13/);
  expect(() => complete(readTexts(CELLS).layout, SAMPLE_LEF)).toThrow('read from a DEF');
});

test.skipIf(!hasData)(
  'a routed design is completed one file at a time',
  () => {
    const [def, ...files] = [
      'ng45_gcd_routed.def',
      ...['tech.lef', 'macro.mod.lef', 'gds'].map((ending) => `NangateOpenCellLibrary.${ending}`),
    ].map((name) => readFileSync(dataFile(`layouts/${name}`)));
    const layout = files.reduce((open, file) => complete(open, file).layout, readTexts(def).layout);
    expect(contentOf(layout)).toEqual(contentOf(readTexts(def, ...files).layout));
  },
  60_000,
);
