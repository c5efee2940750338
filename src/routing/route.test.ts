import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../decompose/check.ts';
import { placedDesign } from '../examples/placed-design.ts';
import { parseDesign, readLefDef } from '../formats/lefdef/read.ts';
import { withDef } from '../formats/lefdef/redraw.ts';
import { concatShapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { layerKey } from '../layout/layout.ts';
import { hasData } from '../testing/data.ts';
import { designFiles, readDataDesign } from '../testing/designs.ts';
import { askKlayout, findKlayout } from '../testing/klayout.ts';
import { readDesign } from '../testing/placing.ts';
import { checkRoutes } from '../testing/route-check.ts';
import { routeOn } from '../testing/routing.ts';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { movePin } from './board-edits.ts';
import { boardOf, layoutOfBoard, technologyOf } from './board.ts';
import { generateBoard } from './generate.ts';

const CLEAN = { open: [], faults: [] };
const folder = scratchFolder();

/** Routes, and holds the result against its DEF as read afresh. */
async function routeAndVerify(layout, options, changes = {}) {
  const result = await routeOn(layout, options, changes);
  const verdict = checkRoutes(result.def, layout.design.lefs);
  expect(verdict).toMatchObject({ open: result.unrouted.map(({ name }) => name), faults: [] });
  const design = parseDesign(layout.design);
  expect((verdict.wirelength * 1000) / design.unitsPerMicron).toBeCloseTo(
    result.wirelength * layout.nmPerUnit,
  );
  const routed = withDef(layout, result.def);
  for (const { name, conflicts } of result.levels) {
    const layers = routed.layers.filter((layer) => layer.name === name && layer.pin);
    const masks = layers.map((layer) => flatten(routed, routed.design.cell, [layerKey(layer)]));
    expect(check(concatShapes(masks), masks, result.rules).conflicts.count).toBe(
      conflicts.length / 4,
    );
  }
  return result;
}

const GOALS = [
  ['double', { masks: 2, distance: 80 }, 0.1],
  ['triple', { masks: 3, distance: 110 }, 0.1],
  ['spacer', { masks: 2, distance: 80, stitches: false }, 0.5],
];

test.each(GOALS)(
  '%s removes the conflicts of an optimally split baseline, for little wire',
  async (method, rules, left) => {
    const layout = layoutOfBoard(generateBoard(300, 5));
    const baseline = await routeAndVerify(layout, { method: 'baseline' }, rules);
    const aware = await routeAndVerify(layout, { method }, rules);
    expect([baseline.unrouted, aware.unrouted]).toEqual([[], []]);
    expect(baseline.levels.every(({ optimal }) => optimal)).toBe(true);
    expect(baseline.conflicts).toBeGreaterThanOrEqual(10);
    expect(aware.conflicts).toBeLessThanOrEqual(left * baseline.conflicts);
    expect(aware.wirelength).toBeLessThanOrEqual(1.03 * baseline.wirelength);
    if (method === 'spacer') expect(aware.stitches).toBe(0);
    if (method === 'double')
      expect(aware.backups.added).toBeGreaterThanOrEqual(0.95 * aware.backups.wanted);
  },
);

test('crowded boards give legal wires, and name every net left out', async () => {
  let left = 0;
  for (let seed = 0; seed < 8; seed++) {
    // Three boards on one, with a wall that has two doors.
    const spots = new Set([6, 7].flatMap((x) => Array.from({ length: 14 }, (_, y) => `${x},${y}`)));
    const nets = [0, 1, 2, 3]
      .flatMap((n) => generateBoard(5, 4 * seed + n).nets)
      .map(({ pins }, n) => ({
        name: `n${n}`,
        pins: pins.filter(
          (pin) => Math.max(...pin) < 14 && !spots.has(`${pin}`) && spots.add(`${pin}`),
        ),
      }))
      .filter(({ pins }) => pins.length > 1);
    const layout = layoutOfBoard({ columns: 14, rows: 14, nets, blockages: [[6, 1, 7, 12]] });
    const method = ['baseline', 'double', 'triple', 'spacer'][seed % 4];
    const { unrouted } = await routeAndVerify(layout, { method });
    for (const net of unrouted)
      expect(net).toMatchObject({ reason: 'other nets leave it no room' });
    left += unrouted.length;
  }
  expect(left).toBeGreaterThan(0);
});

test('a pin that is walled in is named, and the other nets are routed', async () => {
  const nets = [
    {
      name: 'caged',
      pins: [
        [9, 9],
        [2, 2],
      ],
    },
    {
      name: 'free',
      pins: [
        [6, 1],
        [6, 8],
      ],
    },
  ];
  const blockages = [
    [1, 1, 3, 1],
    [1, 3, 3, 3],
    [1, 1, 1, 3],
    [3, 1, 3, 3],
  ];
  const { unrouted, wirelength } = await routeAndVerify(
    layoutOfBoard({ columns: 12, rows: 12, nets, blockages }),
    { method: 'double' },
  );
  expect(unrouted).toEqual([
    {
      name: 'caged',
      reason: 'blockages shut caged.2 off',
      pins: [
        [592, 592, 624, 624],
        [144, 144, 176, 176],
      ],
    },
  ]);
  expect(wirelength).toBe(7 * 64);
});

/** Two cells 192 nm wide, the second at `x`, each with a pin 24 nm wide. */
function thinPins(x) {
  const pin = 'PIN A PORT LAYER metal1 ; RECT 0.084 0.064 0.108 0.32 ; END END A';
  const lef = `${technologyOf(['metal1', 'metal2', 'metal3'])}
    MACRO THIN SIZE 0.192 BY 0.384 ; ${pin} END THIN END LIBRARY`;
  const def = `DESIGN thin ; UNITS DISTANCE MICRONS 1000 ; DIEAREA ( 0 0 ) ( 1024 512 ) ;
    COMPONENTS 2 ; - u1 THIN + PLACED ( 0 0 ) N ; - u2 THIN + PLACED ( ${x} 0 ) N ; END COMPONENTS
    NETS 1 ; - n ( u1 A ) ( u2 A ) ; END NETS END DESIGN`;
  return readDesign(def, [lef]);
}

test("a pin narrower than the cut is reached on the via's own pad", async () => {
  const result = await routeAndVerify(thinPins(640), { method: 'double' });
  expect(result).toMatchObject({ unrouted: [], wirelength: 640 });
});

test('cells may abut, and those that overlap are refused by name', async () => {
  expect((await routeOn(thinPins(192), { method: 'baseline' })).unrouted).toEqual([]);
  await expect(routeOn(thinPins(190), { method: 'baseline' })).rejects.toThrow(
    'Components "u1" and "u2" overlap',
  );
});

test('the example of a placed design is routed', async () => {
  const result = await routeAndVerify(placedDesign(5, 56, 3), { method: 'double' });
  expect(result).toMatchObject({ unrouted: [], conflicts: 0 });
  expect(result.nets).toBeGreaterThan(10);
});

test('a cancelled run keeps legal wires and names the rest', async () => {
  const signal = { aborted: false };
  const onProgress = ({ fraction }) => (signal.aborted ||= fraction > 0.15);
  const { unrouted } = await routeAndVerify(layoutOfBoard(generateBoard(100, 1)), {
    method: 'double',
    signal,
    onProgress,
  });
  expect(unrouted.length).toBeGreaterThan(0);
  expect(unrouted.length).toBeLessThan(100);
  expect(unrouted[0].reason).toBe('routing was stopped');
});

test.each(['baseline', 'double', 'triple', 'spacer'])(
  'with %s, moving a pin reroutes its net and few others',
  async (method) => {
    const board = generateBoard(60, 2);
    const memory = new Map();
    await routeOn(layoutOfBoard(board), { method, memory });
    const before = new Map(memory);
    const [column, row] = board.nets[7].pins[0];
    const next = movePin(board, { net: 7, pin: 0 }, [column > 0 ? column - 1 : 1, row]);
    expect((await routeAndVerify(layoutOfBoard(next), { method, memory })).unrouted).toEqual([]);
    const changed = [...memory]
      .filter(([name, { links }]) => links !== before.get(name).links)
      .map(([name]) => name);
    expect(changed).toContain('n8');
    expect(changed.length).toBeLessThan(5);
  },
);

test('the same input gives the same DEF', async () => {
  const layout = layoutOfBoard(generateBoard(80, 3));
  const [a, b] = [
    await routeOn(layout, { method: 'double' }),
    await routeOn(layout, { method: 'double' }),
  ];
  expect(a.def).toBe(b.def);
});

test('a board is what its DEF says', () => {
  const board = generateBoard(50, 9);
  const layout = layoutOfBoard(board);
  const { def, lefs, cell } = layout.design;
  const read = readLefDef(
    { name: 'a', text: def },
    [{ name: 'b', text: lefs[0] }],
    undefined,
    [],
  ).layout;
  expect(flatten(read, cell, ['1/0']).boxes).toEqual(flatten(layout, cell, ['1/0']).boxes);
  expect([read.design, read.layers]).toEqual([layout.design, layout.layers]);
  expect(boardOf(parseDesign(layout.design))).toEqual(board);
});

test('the independent check sees opens, shorts, close wires and thin ones', () => {
  const nets = [
    {
      name: 'a',
      pins: [
        [1, 1],
        [5, 1],
      ],
    },
    {
      name: 'b',
      pins: [
        [1, 3],
        [5, 3],
      ],
    },
  ];
  const { def, lefs } = layoutOfBoard({ columns: 8, rows: 8, nets, blockages: [] }).design;
  const judge = (more) =>
    checkRoutes(def.replace('( PIN a.2 )', `$& + ROUTED metal1 ( 96 96 ) ( 352 * ) ${more}`), lefs);
  expect(judge('')).toEqual({ open: ['b'], faults: [], wirelength: 256 });
  expect(judge('NEW metal1 ( 96 96 ) ( * 224 )').faults).toEqual([expect.stringMatching(/^short/)]);
  expect(judge('NEW metal1 ( 96 96 ) ( * 170 )').faults).toEqual([
    expect.stringMatching(/^spacing/),
  ]);
  expect(judge('NEW metal1 ( 200 96 ) RECT ( 0 0 10 40 )').faults).toEqual([
    expect.stringMatching(/^width/),
  ]);
});

test.each([
  [/DIEAREA.*\n/, '', 'The DEF has no DIEAREA'],
  ['( PIN n1.2 )', '( u9 A )', 'Net "n1" connects u9/A, which does not exist.'],
  ['( PIN n1.2 )', '( PIN n2.1 )', 'The pin n2.1 of net "n2" is connected twice.'],
  [/\( \d+ \d+ \) ;\nPINS/, '( 900000 900000 ) ;\nPINS', 'the router takes at most 12,000,000'],
  [/\nNETS[^]*END NETS/, '', 'no signal net'],
  [
    '\nPINS',
    '\nCOMPONENTS 1 ; - u1 GONE ; END COMPONENTS\nPINS',
    'No LEF defines the macro GONE, which component "u1" needs.',
  ],
])('a DEF with %s changed is refused', async (from, to, message) => {
  const layout = layoutOfBoard(generateBoard(3, 1));
  const design = { ...layout.design, def: layout.design.def.replace(from, to) };
  await expect(routeOn({ ...layout, design }, { method: 'baseline' })).rejects.toThrow(message);
});

describe.skipIf(!hasData)('on public designs', () => {
  test.each(['baseline', 'double', 'triple', 'spacer'])(
    '%s routes the ISPD sample',
    async (method) => {
      const result = await routeAndVerify(
        readDataDesign('ispd18_sample_routed'),
        { method },
        { distance: 250 },
      );
      expect(result).toMatchObject({ nets: 11, unrouted: [] });
    },
  );

  test('uneven tracks and pins off the grid, as in ASAP7, are routed', async () => {
    const layout = readDataDesign('asap7_gcd_routed');
    const { def } = await routeOn(layout, { method: 'baseline' }, { distance: 30 });
    expect(checkRoutes(def, layout.design.lefs)).toMatchObject(CLEAN);
  }, 60_000);

  test.skipIf(!findKlayout())(
    'gcd is routed on two masks, and KLayout finds no fault or conflict',
    async () => {
      const [, ...lefs] = designFiles('ng45_gcd_routed');
      const result = await routeAndVerify(
        readDataDesign('ng45_gcd_routed'),
        { method: 'double' },
        { distance: 160 },
      );
      expect(result).toMatchObject({ nets: 463, unrouted: [], conflicts: 0 });
      const def = join(folder, 'gcd.def');
      writeFileSync(def, result.def);
      const layers = [2, 3, 4, 5, 6].map((n) => ({
        name: `metal${n}`,
        width: n < 4 ? 0.07 : 0.14,
        spacing: n < 4 ? 0.07 : 0.14,
      }));
      const found = await askKlayout('routes.py', {
        def,
        lefs,
        layers,
        distance: 0.16,
      });
      expect(found[0].shapes).toBeGreaterThan(900);
      for (const layer of found)
        expect(layer).toMatchObject({ narrow: 0, close: 0, bare: 0, conflicting: 0 });
    },
    90_000,
  );
});
