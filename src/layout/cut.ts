import { clip, pathOf, pathOfBox } from '../geometry/clip.ts';
import { addWithoutHoles } from '../geometry/polygon-booleans.ts';
import { boxOf, outlineOf, ShapesBuilder, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Patch } from './patch.ts';
import { shapesTouching } from './pick.ts';

/** Takes a box's area out of the shapes. Crossings of slanted edges round to the database unit. */
export function cutOut(shapes: Shapes, box: Box): Patch {
  const [removed, added] = [new ShapesBuilder(), new ShapesBuilder()];
  for (const i of shapesTouching(shapes, box)) {
    const subject = [pathOf(outlineOf(shapes, i))];
    if (clip('Intersection', subject, [pathOfBox(box)]).length === 0) continue;
    removed.addShape(shapes, i);
    addWithoutHoles(added, clip('Difference', subject, [pathOfBox(box)]), boxOf(shapes, i));
  }
  return { removed: removed.build(), added: added.build() };
}
