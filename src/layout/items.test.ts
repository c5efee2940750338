import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBoxes } from '../geometry/booleans.ts';
import { boundsOf, pickShapes } from '../geometry/shapes.ts';
import { pixelsOf } from '../testing/raster.ts';
import { replaceItems } from './edit-items.ts';
import { replaceShapes } from './edit.ts';
import { flatten, transformShapes } from './flatten.ts';
import { flatShapes, itemsOf, itemsOfCell, pickItems, transformItems } from './items.ts';
import { createCell, createLayout } from './layout.ts';
import { changeArray, copyItems, explodeItems, makeArray, makeCell } from './made-cells.ts';
import { moveCorner, moveSegment } from './points.ts';
import { boxOnto, mirror, quarterTurn } from './reshape.ts';
import { transformWire, wireOutline, wireOutlines } from './wires.ts';

const LAYER = '1/0';
const ORIGIN = { x: 0, y: 0 };
const GRID = { columns: 2, rows: 3, pitchX: 30, pitchY: 20, stagger: 7 };
const pointsOf = (...xy: number[][]) => xy.map(([x, y]) => ({ x, y }));
const WIRE = { layer: LAYER, width: 3, points: pointsOf([1, 1], [12, 1], [12, 9]) };
const ITEMS = itemsOf({
  shapes: new Map([[LAYER, fromBoxes([[0, 6, 4, 8]])]]),
  wires: [WIRE],
  labels: [{ layer: LAYER, text: 'A', x: 2, y: 7 }],
});
const BLANK = createLayout('TOP', 1, [
  createCell('TOP', { shapes: new Map([[LAYER, fromBoxes([])]]) }),
]);
const DRAWN = replaceItems(BLANK, 'TOP', itemsOf({}), { items: ITEMS });

const pixels = (layout) => pixelsOf(flatten(layout, 'TOP', [LAYER]));
const names = ({ layout }) => layout.cells.map(({ name }) => name);
const change = ({ layout, items }, addition) => replaceItems(layout, 'TOP', items, addition);

test('a cell, an array of it and their explosion cover the same pixels under any turn', () => {
  const [count, length] = [fc.integer({ min: 1, max: 4 }), fc.integer({ min: -30, max: 30 })];
  const grids = fc.record({
    columns: count,
    rows: count,
    pitchX: length,
    pitchY: length,
    stagger: length,
  });
  const turns = fc.array(
    fc.constantFrom(
      quarterTurn([0, 0, 9, 4], 1),
      mirror([1, 2, 6, 9], 'x'),
      mirror([1, 2, 6, 9], 'y'),
    ),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(grids, turns, (grid, transforms) => {
      let state = change(DRAWN, makeCell(DRAWN.layout, DRAWN.items, 'L', { x: 2, y: 5 }));
      state = change(state, makeArray(state.layout, state.items, GRID, { x: -3, y: 1 }));
      state = change(state, changeArray(state.layout, state.items.instances[0], grid));
      const expected = [];
      for (const pixel of pixels(DRAWN.layout)) {
        for (let row = 0; row < grid.rows; row++) {
          for (let column = 0; column < grid.columns; column++) {
            const [x0, y0] = pixel.split(',').map(Number);
            const [x, y] = [
              x0 + column * grid.pitchX + (row & 1) * grid.stagger,
              y0 + row * grid.pitchY,
            ];
            expected.push([x, y, x + 1, y + 1]);
          }
        }
      }
      const turned = pixelsOf(transforms.reduce(transformShapes, fromBoxes(expected)));
      for (const t of transforms) state = change(state, { items: transformItems(state.items, t) });
      expect(pixels(state.layout)).toEqual(turned);
      expect(names(state)).toEqual(['TOP', 'L', 'ARRAY_UNIT', 'ARRAY']);

      state = change(state, { items: explodeItems(state.layout, state.items) });
      expect(state.items.instances).toHaveLength(grid.columns * grid.rows);
      state = change(state, { items: explodeItems(state.layout, state.items) });
      expect(pixels(state.layout)).toEqual(turned);
      expect(names(state)).toEqual(['TOP', 'L']);
      const { wires, labels } = itemsOfCell(state.layout.cells[0]);
      expect([wires.length, labels.length]).toEqual(Array(2).fill(grid.columns * grid.rows));
    }),
    { seed: 2, numRuns: 30 },
  );
});

test('a shape picks its whole array, and a box needs all of it', () => {
  const { layout, items } = change(DRAWN, makeArray(DRAWN.layout, DRAWN.items, GRID, ORIGIN));
  const all = flatShapes(layout, items);
  const one = new Map([[LAYER, pickShapes(all.get(LAYER), [3])]]);
  const pick = (shapes, needs) => pickItems(layout, layout.cells[0], shapes, [LAYER], needs);
  expect([pick(one, 'some'), pick(all, 'all'), pick(one, 'all')]).toEqual([
    items,
    items,
    itemsOf({}),
  ]);
});

test('a copied array is its own, and a made cell is shared only within its document', () => {
  const made = change(DRAWN, makeCell(DRAWN.layout, DRAWN.items, 'L', ORIGIN));
  const array = change(made, makeArray(made.layout, made.items, GRID, ORIGIN));
  const pasted = (into, same) =>
    replaceItems(into, 'TOP', itemsOf({}), copyItems(array.layout, array.items, into, same));
  const twice = pasted(array.layout, true);
  expect(names(twice)).toEqual(['TOP', 'L', 'ARRAY_UNIT', 'ARRAY', 'ARRAY_UNIT_2', 'ARRAY_2']);
  const firstGone = change({ ...twice, items: array.items }, { items: itemsOf({}) });
  expect(names(firstGone)).toEqual(['TOP', 'L', 'ARRAY_UNIT_2', 'ARRAY_2']);
  expect(pixels(firstGone.layout)).toEqual(pixels(array.layout));
  expect(pixels(pasted(BLANK, false).layout)).toEqual(pixels(array.layout));
  expect(names(pasted(made.layout, false))).toEqual(['TOP', 'L', 'L_2', 'ARRAY_UNIT', 'ARRAY']);
});

test('a stretched wire fills the new box at its old width, and one that is cut up is no wire', () => {
  const stretched = transformWire(WIRE, boxOnto(boundsOf(wireOutline(WIRE)), [5, 0, 45, 7]));
  expect(pixelsOf(wireOutline(stretched))).toEqual(
    pixelsOf(
      fromBoxes([
        [5, 0, 45, 3],
        [42, 0, 45, 7],
      ]),
    ),
  );
  const { layout } = replaceShapes(DRAWN.layout, 'TOP', wireOutlines([WIRE]), new Map());
  expect(layout.cells[0].wires).toEqual([]);
});

test('corners and legs move without losing their right angles', () => {
  const line = { closed: false, points: pointsOf([0, 0], [5, 0], [10, 0], [10, 10]) };
  expect(moveCorner(line, 2, { x: 12, y: 3 })).toEqual(pointsOf([0, 3], [5, 3], [12, 3], [12, 10]));
  expect(moveCorner(line, 1, { x: 5, y: 3 })).toEqual(line.points.with(1, { x: 5, y: 3 }));
  expect(moveSegment(line, 0, { x: 0, y: 4 })).toEqual(
    pointsOf([0, 4], [5, 4], [5, 0], [10, 0], [10, 10]),
  );
});
