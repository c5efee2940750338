import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decompose } from '../../decompose/decompose.ts';
import { mergeShapes } from '../../geometry/merge.ts';
import { rectangles } from '../../geometry/shapes.ts';
import { flatten } from '../../layout/flatten.ts';
import { createCell, createLayout, layerKey } from '../../layout/layout.ts';
import { maskLayout } from '../../layout/mask-layout.ts';
import { readProject } from '../../project/read.ts';
import { restoreSnapshot } from '../../project/restore.ts';
import { takeSnapshot } from '../../project/snapshot.ts';
import { writeProject } from '../../project/write.ts';
import { dataFile, hasData, readDataLayout } from '../../testing/data.ts';
import { askKlayout, findKlayout } from '../../testing/klayout.ts';
import { readTexts, SAMPLE_DEF, SAMPLE_LEF } from '../../testing/sample-design.ts';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { writeGdsii } from '../gdsii/write.ts';
import { parseDesign } from './read.ts';
import { writeDefMasks } from './write-masks.ts';
import { rewriteDef } from './write.ts';

const folder = scratchFolder();
const save = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
const parse = (def) => parseDesign({ def, lefs: [SAMPLE_LEF] });
const design = parse(SAMPLE_DEF);
const { layout } = readTexts(SAMPLE_DEF, SAMPLE_LEF);
const boxesOn = (from, key) => [...flatten(from, 'demo', [key]).boxes];
const keysOf = (from, name) => from.layers.filter((layer) => layer.name === name).map(layerKey);

test('the model holds rows, tracks, the library and the netlist', () => {
  expect(design.rows).toMatchObject([{ site: 'core', orientation: 'FS', columns: 60, stepX: 100 }]);
  expect(design.tracks).toEqual([
    { axis: 'y', start: 50, count: 60, step: 100, layers: ['m1', 'm2'] },
  ]);
  const { layers, vias, macros, sites } = design.library;
  expect(layers.get('m1')).toMatchObject({
    direction: 'horizontal',
    pitch: [80, 100],
    width: 40,
    spacing: 50,
    masks: 3,
  });
  expect(layers.get('m2')).toMatchObject({ direction: 'vertical', width: 40, spacing: 60 });
  expect(sites.get('core')).toEqual({ width: 100, height: 600 });
  expect(vias.get('v12')).toMatchObject({ layers: ['m1', 'v1', 'm2'] });
  expect(macros.get('INV').pins[0].figures).toEqual([
    { layer: 'm1', mask: 1, xy: [20, 100, 60, 300] },
  ]);
  expect(design.nets[0].connections).toEqual([
    { component: 'PIN', pin: 'in' },
    { component: 'u1', pin: 'A' },
  ]);
  expect(design.blockages).toEqual([{ layer: 'm2', xy: [0, 0, 10, 10] }]);
});

test('MASK and MASKSHIFT become pinned layers, unless the macro has FIXEDMASK', () => {
  expect(layout.layers.filter(({ pin }) => pin)).toEqual(
    [1, 2, 3].map((pin) => ({ number: 1, datatype: pin, name: 'm1', pin })),
  );
  // u2 is mirrored, and its masks 1 and 3 become 2 and 1.
  expect(boxesOn(layout, '1/1')).toEqual([20, 100, 60, 300, 1060, 100, 1100, 500]);
  expect(boxesOn(layout, '1/2')).toEqual([1240, 100, 1280, 300]);
  const fixed = readTexts(SAMPLE_DEF, SAMPLE_LEF.replace('CLASS CORE ;', 'FIXEDMASK ;')).layout;
  expect(boxesOn(fixed, '1/1')).toEqual([20, 100, 60, 300, 1240, 100, 1280, 300]);
});

test('fractional coordinates make the unit finer, and nothing is rounded', () => {
  const fine = readTexts(SAMPLE_LEF, SAMPLE_DEF.replace('( 5200 200 )', '(5200.25 200)'));
  expect([fine.layout.nmPerUnit, fine.warnings]).toEqual([0.25, []]);
  expect(boxesOn(fine.layout, '3/0').slice(-4)).toEqual([20_000, 0, 20_801, 800]);
});

test("cells come from their own layout, whose layers are found by the LEF's pins", () => {
  const shapes = new Map([
    ['7/0', rectangles(Int32Array.of(0, 0, 600, 1200))],
    ['30/5', rectangles(Int32Array.of(-160, 200, -80, 600, 200, 200, 280, 1000))],
  ]);
  const cells = writeGdsii(
    createLayout('LIB', 0.5, [createCell('INV', { shapes }), createCell('UNUSED')]),
  );
  const read = readTexts(cells, SAMPLE_DEF, SAMPLE_LEF.replaceAll(/RECT MASK \d/g, 'RECT')).layout;
  expect(read.nmPerUnit).toBe(0.5);
  expect(keysOf(read, 'm1')).toEqual(['30/5']);
  expect(boxesOn(read, '30/5').join()).toContain('40,200,120,600');
  expect(read.cells.map(({ name }) => name)).not.toContain('UNUSED');
});

test('a LEF alone gives a cell for each macro; a DEF alone says what it lacks', () => {
  expect(readTexts(SAMPLE_LEF).layout.cells.map(({ name }) => name)).toEqual(['INV']);
  expect(readTexts(SAMPLE_DEF).warnings.join()).toMatch(/needs its LEF.*m1.*v12.*INV/);
});

test.each([
  ['( 2000 * )', '( 2000 x )', '1, line 31, column 58: expected a number, but found "x".'],
  ['END DESIGN', '', 'truncated'],
  ['ROWCOL 2 3', 'ROWCOL 90000 90000', 'line 9, column 40: expected a whole number from 1 to 11'],
  ['( 5200 200 )', '( 5200 9e12 )', '32-bit limit'],
])('%s as %s is refused', (good, bad, message) => {
  expect(() => readTexts(SAMPLE_DEF.replace(good, bad), SAMPLE_LEF)).toThrow(message);
});

test('placements and routes are replaced, and all else is kept', () => {
  const at = { x: 300, y: 600, orientation: 'FS' };
  const text = rewriteDef(design, {
    placements: new Map(['u1', 'u2', 'u3'].map((name) => [name, at])),
    routes: new Map([
      ['a', []],
      [
        'b',
        design.nets[0].wires
          .slice(0, 1)
          .map((wire) => ({ ...wire, steps: wire.steps.map((step) => ({ ...step, mask: 2 })) })),
      ],
    ]),
  });
  expect(text).toBe(
    SAMPLE_DEF.replace('5.7', '5.8')
      .replace('( 0 0 ) N', '( 300 600 ) FS')
      .replace('( 1000 0 ) FN', '( 300 600 ) FS')
      .replace('u3 INV', 'u3 INV + PLACED ( 300 600 ) FS')
      .replace(/ \+ ROUTED m1[^+]*\)/, '')
      .replace(
        '( u2 A )',
        '( u2 A )\n      + ROUTED m1 ( 1000 2000 ) MASK 2 ( 2000 2000 ) v12 MASK 2 ( 2000 4000 )',
      ),
  );
  expect(rewriteDef(design, {})).toBe(SAMPLE_DEF);
  expect(() => rewriteDef(design, { routes: new Map([['c', []]]) })).toThrow('no net "c"');
});

describe('masks written as DEF', () => {
  // Stitches across the stripe and two signal wires, one of which runs downwards.
  const masks = [
    [1980, 1970, 2020, 3005, 2980, 940, 3020, 2005, 3950, 0, 4050, 1505, 4500, 0, 4600, 900],
    [
      1980, 2995, 2020, 4020, 2980, 1995, 3020, 4020, 3950, 1495, 4050, 3000, 3880, 2920, 4120,
      3080, 5000, 0, 5200, 200, 4900, 4980, 5000, 5020,
    ],
  ].map((boxes) => rectangles(Int32Array.from(boxes)));
  const { text, notes } = writeDefMasks(layout, 'demo', ['3/0'], masks);
  const again = readTexts(text, SAMPLE_LEF).layout;

  test('read back as the same masks, and writing them again changes nothing', () => {
    expect(notes).toEqual([expect.stringContaining('5.8')]);
    expect(keysOf(again, 'm2')).toEqual(['3/1', '3/2']);
    for (const [m, mask] of masks.entries())
      expect(mergeShapes(flatten(again, 'demo', [`3/${m + 1}`]))).toEqual(mergeShapes(mask));
    expect(writeDefMasks(again, 'demo', ['3/1'], masks).text).toBe(text);
  });

  test('keep all other text', () => {
    const added =
      /MASK \d (\([^)]*\)) NEW m2 (100 \+ SHAPE STRIPE )?\1 |(?<=v12 )NEW m2 \([^)]*\) |(\+ )?MASK \d+ (?!SAME)/g;
    expect(text.replaceAll(added, '')).toBe(SAMPLE_DEF.replace('5.7', '5.8'));
  });

  test('say what DEF cannot express', () => {
    const halves = [
      [-9, -9, 2000, 9000],
      [2000, -9, 9000, 9000],
    ].map((box) => rectangles(Int32Array.from(box)));
    expect(writeDefMasks(layout, 'demo', keysOf(layout, 'm1'), halves).notes.join()).toMatch(
      /inside cells, and 4 lie there.*stitch inside a via/,
    );
  });

  test.skipIf(!findKlayout())(
    'are the same masks to KLayout',
    async () => {
      const ours = writeGdsii(
        maskLayout(masks, { cellName: 'demo', layerNumber: 3, nmPerUnit: 1 }),
      );
      const job = {
        def: save('a.def', text),
        lefs: [save('a.lef', SAMPLE_LEF)],
        ours: save('a.gds', ours),
      };
      const results = await askKlayout('lefdef.py', {
        ...job,
        layers: { 'm2:1': '3/1', 'm2:2': '3/2' },
      });
      for (const { area, difference } of Object.values(results))
        expect([area > 0, difference]).toEqual([true, 0]);
    },
    30_000,
  );
});

test('a mask after a via starts a new wire on the layer reached', () => {
  const stacked = readTexts(SAMPLE_DEF.replace('v12 ( * 4000 )', 'v12 v12'), SAMPLE_LEF).layout;
  const all = rectangles(Int32Array.of(0, 0, 9000, 9000));
  expect(writeDefMasks(stacked, 'demo', ['3/0'], [all]).text).toContain(
    'MASK 100 v12 NEW m2 ( 2000 2000 ) MASK 100 v12',
  );
});

test('projects and autosaves keep the design, and an autosave stores its text once', () => {
  const fixture = readFileSync(
    new URL('../../project/fixtures/version-1.stitchwork.json', import.meta.url),
  );
  const project = { ...readProject(fixture, 'a'), cell: 'demo', layout };
  expect(readProject(writeProject(project, Infinity), 'a')).toEqual(project);
  const snapshot = takeSnapshot(project, layout);
  expect(JSON.stringify(snapshot)).not.toContain('ROUTED');
  expect(restoreSnapshot(snapshot, layout)).toEqual(project);
});

describe.skipIf(!hasData)('ng45_gcd_routed.def with its LEF and cells', () => {
  const lefs = ['tech', 'macro.mod'].map((part) =>
    dataFile(`layouts/NangateOpenCellLibrary.${part}.lef`),
  );
  const def = dataFile('layouts/ng45_gcd_routed.def');
  const read = (...paths) => readTexts(...paths.map((path) => readFileSync(path)));
  const rules = {
    masks: 3,
    distance: 1600,
    stitches: true,
    stitchWeight: 0.1,
    minPiece: 700,
    overlap: 100,
  };

  test('has the metal and the cost of its flat GDSII', async () => {
    const { layout: ours, warnings } = read(
      def,
      ...lefs.toReversed(),
      dataFile('layouts/NangateOpenCellLibrary.gds'),
    );
    expect(warnings).toEqual([]);
    const flat = readDataLayout('layouts/ng45_gcd_routed_flat.gds.gz');
    for (const [name, key] of Object.entries({ metal1: '11/0', metal2: '13/0', metal3: '15/0' })) {
      const both = [
        flatten(ours, 'gcd', keysOf(ours, name)),
        flatten(flat, flat.cells[0].name, [key]),
      ];
      expect(mergeShapes(both[0])).toEqual(mergeShapes(both[1]));
      const [a, b] = [
        await decompose({ shapes: both[0] }, rules),
        await decompose({ shapes: both[1] }, rules),
      ];
      expect([a.cost, a.optimal]).toEqual([b.cost, true]);
    }
  }, 60_000);

  test.skipIf(!findKlayout())(
    'written with masks, has the same metal to KLayout',
    async () => {
      const ours = read(def, ...lefs).layout;
      const keys = keysOf(ours, 'metal2');
      const result = await decompose(
        { shapes: flatten(ours, 'gcd', keys) },
        { ...rules, masks: 2, distance: 280, minPiece: 140, overlap: 20 },
      );
      expect(result.report.stitches.count).toBeGreaterThan(20);
      const { text } = writeDefMasks(ours, 'gcd', keys, result.masks);
      const job = { def: save('gcd.def', text), lefs, ours: save('gcd.gds', writeGdsii(ours)) };
      const layers = Object.fromEntries(ours.layers.map((layer) => [layer.name, layerKey(layer)]));
      for (const { area, difference } of Object.values(
        await askKlayout('lefdef.py', { ...job, layers }),
      ))
        expect([area > 0, difference]).toEqual([true, 0]);
    },
    60_000,
  );
});
