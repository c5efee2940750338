import { expect, test } from 'vitest';
import { placedDesign } from '../../examples/placed-design.ts';
import { areaOf, boxesOf, fromBoxes } from '../../geometry/booleans.ts';
import { concatShapes, pickShapes, type Shapes } from '../../geometry/shapes.ts';
import { addLayer, nameLayer } from '../../layout/edit-layers.ts';
import { replaceShapes } from '../../layout/edit.ts';
import { ownShapes, placedShapes } from '../../layout/own-shapes.ts';
import { flatten } from '../../layout/flatten.ts';
import { layerKey, type Layout } from '../../layout/layout.ts';
import { hasData } from '../../testing/data.ts';
import { readDataDesign } from '../../testing/designs.ts';
import { designEdits, redrawDesign, withDef } from './redraw.ts';

const [CELL, KEY] = ['PLACED', '1/0'];
const DESIGN = placedDesign(3, 30, 1);
const MOVED = DESIGN.design!.def.replace('PLACED ( 0 0 )', 'PLACED ( -6400 0 )');
const SQUARE = fromBoxes([[-500, -500, -400, -400]]);
const NO_EDITS = { added: 0, removed: 0, lifted: [] };

function edit(layout: Layout, key: string, removed?: Shapes, added?: Shapes): Layout {
  const [from, to] = [removed, added].map((list) => new Map(list && [[key, list]]));
  return replaceShapes(layout, CELL, from, to).layout;
}

const sorted = (shapes: Shapes): string[] => boxesOf(shapes).map(String).toSorted();
const metal = (layout: Layout): Shapes => flatten(layout, CELL, [KEY]);

test('drawn shapes and added layers outlast one redraw after another', () => {
  const first = addLayer(nameLayer(DESIGN, KEY, 'mine'), CELL);
  const second = addLayer(first.layout, CELL);
  expect(second.layout.design!.edited).toBeUndefined();
  const drawn = edit(edit(second.layout, KEY, undefined, SQUARE), first.key, undefined, SQUARE);
  expect(drawn.design!.edited).toBe(true);

  const { layout, edits } = redrawDesign(drawn, MOVED);
  expect(edits).toEqual({ ...NO_EDITS, added: 2 });
  expect(sorted(metal(layout))).toEqual(
    sorted(concatShapes([metal(withDef(DESIGN, MOVED)), SQUARE])),
  );
  const back = withDef(layout, DESIGN.design!.def);
  expect(sorted(metal(back))).toEqual(sorted(metal(drawn)));
  expect(sorted(ownShapes(back, CELL, first.key))).toEqual(sorted(SQUARE));
  expect(back.layers.map(layerKey)).toEqual([KEY, first.key, second.key]);
  expect(back.design!.edited).toBe(true);
});

test('deleted shapes and opened cells come back, are reported, and leave no copies', () => {
  const rail = pickShapes(ownShapes(DESIGN, CELL, KEY), [0]);
  const inCell = pickShapes(placedShapes(DESIGN, CELL, KEY), [0]);
  const edited = edit(edit(DESIGN, KEY, rail), KEY, inCell, SQUARE);
  const name = /- u0 (\S+)/.exec(MOVED)![1];
  expect(designEdits(edited)).toEqual({ added: 1, removed: 2, lifted: [name] });
  const expected = concatShapes([metal(withDef(DESIGN, MOVED)), SQUARE]);
  expect(sorted(metal(withDef(edited, MOVED)))).toEqual(sorted(expected));

  const restored = withDef(edit(DESIGN, KEY, rail), DESIGN.design!.def);
  expect([areaOf(metal(restored)), restored.design!.edited]).toEqual([
    areaOf(metal(DESIGN)),
    undefined,
  ]);
});

test
  .skipIf(!hasData)
  .each(['ng45_gcd_routed', 'asap7_gcd_routed', 'ispd18_sample_routed'] as const)(
  '%s has no edits as it is read',
  (design) => expect(designEdits(readDataDesign(design))).toEqual(NO_EDITS),
);
