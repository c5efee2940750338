// The quick answer to an edit: its window is solved with the rim held fixed, and checked.
import { locate } from '../../geometry/locate.ts';
import { regionCount, regionOfShapes, regionShapes } from '../../geometry/regions.ts';
import { concatShapes, shapeCount, type Point } from '../../geometry/shapes.ts';
import { Run } from '../../jobs/run.ts';
import { colour } from '../decompose.ts';
import type { Decomposition } from '../decomposition.ts';
import { prepare } from '../prepare.ts';
import { stitchCuts } from './found-stitches.ts';
import { anchorsOf, masksAt, type Seen } from './previous-masks.ts';
import type { Window } from './window.ts';

export interface Quick {
  /** Of the window alone. */
  local: Decomposition;
  /** Per feature of `local`: the feature of the whole layout whose masks it keeps, or -1. */
  rimOf: Int32Array;
  /** What it chose, for the full solve to stay near. */
  seen: Seen;
}

const SECONDS = 0.1;

export async function solveWindow({ target, rules, rim, before, patch }: Window): Promise<Quick> {
  const run = new Run({}, SECONDS);
  const { prepared } = await prepare(target, rules, run, before.cuts);
  // A shape that has moved takes its masks along.
  const anchors = anchorsOf(prepared);
  const pairs = shapeCount(patch.added) === shapeCount(patch.removed);
  const origins = Array.from(locate(patch.added, anchors), (i, p): Point => {
    const shift = (axis: number): number =>
      pairs && i >= 0 ? patch.added.boxes[4 * i + axis] - patch.removed.boxes[4 * i + axis] : 0;
    return { x: anchors[p].x - shift(0), y: anchors[p].y - shift(1) };
  });
  const local = await colour(prepared, {}, run, masksAt(before.masks, origins));
  const rimOf = new Int32Array(regionCount(local.features)).fill(-1);
  const featureOf = regionOfShapes(local.features);
  locate(local.features.shapes, rim).forEach((shape, n) => {
    if (shape >= 0) rimOf[featureOf[shape]] = rim[n].feature;
  });
  const { pieces, colouring, graph } = local;
  const chosen = [...colouring.keys()].filter((p) => rimOf[graph.featureOf[p]] < 0);
  const masks = local.masks.map((_, mask) =>
    concatShapes(chosen.filter((p) => colouring[p] === mask).map((p) => regionShapes(pieces, p))),
  );
  return { local, rimOf, seen: { masks, cuts: stitchCuts(local) } };
}
