import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  NO_SHAPES,
  outlineOf,
  pickShapes,
  rectangles,
  shapeCount,
  type Shapes,
} from '../geometry/shapes.ts';
import { randomLayout } from '../testing/random-layout.ts';
import { addLayer, nameLayer } from './edit-layers.ts';
import { replaceShapes } from './edit.ts';
import { flatten, transformShapes } from './flatten.ts';
import { InstancesBuilder } from './instances.ts';
import { createCell, createLayout, layerKey } from './layout.ts';
import { diffLayer, ownShapes } from './own-shapes.ts';
import { diffShapes, patchShapes } from './patch.ts';
import { translation } from './transform.ts';

const RUNS = { seed: 3, numRuns: 80 };

function texts(shapes: Shapes): string[] {
  return Array.from({ length: shapeCount(shapes) }, (_, i) => outlineOf(shapes, i).join());
}

const squares = fc
  .array(fc.nat(6), { maxLength: 12 })
  .map((xs) => rectangles(Int32Array.from(xs.flatMap((x) => [x, 0, x + 1, 1]))));

describe('patches', () => {
  test('a diff, applied, gives the other list, repeats included', () => {
    const property = fc.property(squares, squares, (before, after) => {
      const patch = diffShapes(before, after);
      expect(texts(patchShapes(before, patch)).toSorted()).toEqual(texts(after).toSorted());
      expect(texts(patch.added).filter((text) => texts(patch.removed).includes(text))).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  test('keeping places, no other shape changes its index', () => {
    const shapes = rectangles(Int32Array.of(0, 0, 1, 1, 2, 0, 3, 1, 4, 0, 5, 1));
    const patched = patchShapes(
      shapes,
      { removed: pickShapes(shapes, [1]), added: NO_SHAPES },
      true,
    );
    expect([...patched.boxes]).toEqual([0, 0, 1, 1, 2, 0, 2, 0, 4, 0, 5, 1]);
  });
});

describe('replacing shapes', () => {
  test('changes just those shapes of the flattened cell, however deep they lie, and no other cell', () => {
    const layouts = randomLayout([0, 90, 180, 270], [1, 2]);
    const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
    const property = fc.property(layouts, picks, (layout, numbers) => {
      const [key, ...others] = layout.layers.map(layerKey);
      const flat = flatten(layout, 'TOP', [key]);
      const chosen = new Set(numbers.map((n) => n % shapeCount(flat)));
      const held = pickShapes(flat, chosen);
      const moved = transformShapes(held, translation(7, -3));
      const after = replaceShapes(
        layout,
        'TOP',
        new Map([[key, held]]),
        new Map([[key, moved]]),
      ).layout;

      const expected = [
        ...texts(flat).filter((_, i) => !chosen.has(i)),
        ...texts(moved),
      ].toSorted();
      expect(texts(flatten(after, 'TOP', [key])).toSorted()).toEqual(expected);
      expect(texts(flatten(after, 'TOP', others)).toSorted()).toEqual(
        texts(flatten(layout, 'TOP', others)).toSorted(),
      );
      expect(texts(patchShapes(flat, diffLayer(layout, after, 'TOP', key))).toSorted()).toEqual(
        expected,
      );
      for (const cell of [0, 1]) expect(after.cells[cell]).toBe(layout.cells[cell]);
    });
    fc.assert(property, RUNS);
  });

  test('one copy leaves a large array as a few arrays', () => {
    const unit = createCell('UNIT', {
      shapes: new Map([['1/0', rectangles(Int32Array.of(0, 0, 4, 4))]]),
    });
    const array = { cell: 0, x: 0, y: 0, columns: 300, rows: 300, columnX: 10, rowY: 10 };
    const top = createCell('TOP', { instances: new InstancesBuilder().add(array).build() });
    const held = new Map([['1/0', rectangles(Int32Array.of(50, 70, 54, 74))]]);
    const { layout, lifted } = replaceShapes(createLayout('', 1, [unit, top]), 'TOP', held, held);
    expect(lifted).toEqual(['UNIT']);
    expect(layout.cells[1].instances.cells).toHaveLength(4);
    expect([...ownShapes(layout, 'TOP', '1/0').boxes]).toEqual([50, 70, 54, 74]);
    expect(shapeCount(flatten(layout, 'TOP', ['1/0']))).toBe(90_000);
  });

  test('properties stay with their shapes', () => {
    const shapes = rectangles(Int32Array.of(0, 0, 1, 1, 2, 0, 3, 1));
    const properties = [0, 1].map((index) => ({
      owner: '1/0',
      index,
      attribute: 1,
      value: `net ${index}`,
    }));
    const before = createLayout('', 1, [
      createCell('TOP', { shapes: new Map([['1/0', shapes]]), properties }),
    ]);
    const { layout } = replaceShapes(
      before,
      'TOP',
      new Map([['1/0', pickShapes(shapes, [0])]]),
      new Map(),
    );
    expect(layout.cells[0].properties).toEqual([{ ...properties[1], index: 0 }]);
  });
});

test('an added layer takes a free number and keeps the names of the others', () => {
  const first = addLayer(createLayout('', 1, [createCell('TOP')]), 'TOP');
  const { layout } = addLayer(nameLayer(first.layout, first.key, 'Metal'), 'TOP');
  expect(layout.layers).toEqual([
    { number: 1, datatype: 0, name: 'Metal', added: true },
    { number: 2, datatype: 0, added: true },
  ]);
});
