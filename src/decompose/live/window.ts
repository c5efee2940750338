// Cuts a small problem out of a solved layout, round what an edit changed. `quick.ts` solves it.
import { boxesOf, unite } from '../../geometry/booleans.ts';
import {
  boxAround,
  contains,
  grown,
  holds,
  intersection,
  touches,
  united,
} from '../../geometry/boxes.ts';
import {
  boundsOf,
  boxOf,
  concatShapes,
  isRectangle,
  outlineOf,
  ShapesBuilder,
  pickShapes,
  shapeCount,
  type Box,
  type Shapes,
} from '../../geometry/shapes.ts';
import { itemsIn, type Items } from '../../geometry/items.ts';
import type { Patch } from '../../layout/patch.ts';
import { shapesTouching } from '../../layout/pick.ts';
import { reachOf } from '../../rules/reach.ts';
import { isGroupMark } from '../constraints.ts';
import type { Decomposition, Mark, Target } from '../decomposition.ts';
import { targetOfLayers } from '../layer-target.ts';
import type { Rules } from '../rules.ts';
import { ownerOf } from './affected.ts';

/** A point of a feature of the solved layout that keeps its masks. */
export interface RimPoint {
  x: number;
  y: number;
  feature: number;
}

export interface Window {
  /** They do not touch. Nothing outside them changes. */
  boxes: Box[];
  /** All that is near the boxes, with the rim anchored as it was. */
  target: Target;
  rules: Rules;
  rim: RimPoint[];
  /** The solved layout's features that are coloured afresh or are gone. */
  freed: number[];
  /** Those that changed but keep their masks, since they are long, as rails are. */
  reshaped: number[];
  /** What the freed features had: their shapes on each mask, and the cuts of their stitches. */
  before: { masks: Shapes[]; cuts: Box[] };
  patch: Patch;
}

/** In reaches: how far round the change colours may change, and the longest feature that is freed whole. */
const REACHES = { free: 2, feature: 40 };
const MOST = { changed: 200, shapes: 600, featureShapes: 48, coordinates: 64 };

/** `layers` are the edited target. Null if the change is too large for a window, or has slanted shapes or groups near it. */
export function cutWindow(
  base: Decomposition,
  layers: readonly { shapes: Shapes; pin: number }[],
  patch: Patch,
  marks: readonly Mark[],
): Window | null {
  const { features, pieces, graph, colouring, rules } = base;
  const changes = [...boxesOf(patch.removed), ...boxesOf(patch.added)];
  if (changes.length === 0 || changes.length > MOST.changed) return null;
  const reach = Math.ceil(Math.max(reachOf(rules), rules.minSpacing ?? 0));
  const boundsOfFeature = (f: number): Box =>
    boundsOf(features.shapes, features.starts[f], features.starts[f + 1])!;
  const isSmall = (f: number): boolean => {
    if (features.starts[f + 1] - features.starts[f] > MOST.featureShapes) return false;
    const [left, bottom, right, top] = boundsOfFeature(f);
    return Math.max(right - left, top - bottom) <= REACHES.feature * reach;
  };

  const touched = touching(features.shapes, apart(changes)).filter((i) =>
    changes.some((box) => touches(box, boxOf(features.shapes, i))),
  );
  const changed = new Set(touched.map((i) => ownerOf(features.starts, i)));
  const seeds = [...changes, ...[...changed].filter(isSmall).map(boundsOfFeature)];
  const boxes = apart(seeds.map((box) => grown(box, REACHES.free * reach)));
  // Beyond the reach, enough to see whether an edge there is a line end.
  const outer = boxes.map((box) => grown(box, reach + Math.ceil(rules.endWidth ?? 0) + 1));
  const lists = layers.map(({ shapes, pin }) => ({
    shapes: shapesIn(shapes, outer),
    pin,
  }));
  const target = targetOfLayers(lists);
  const near = touching(pieces.shapes, outer);
  if (shapeCount(target.shapes) > MOST.shapes || near.some((i) => !isRectangle(pieces.shapes, i)))
    return null;
  const own = marks.filter(({ x, y }) => outer.some((box) => holds(box, x, y)));
  if (own.some(isGroupMark)) return null;

  const shapesOf = new Map<number, { shape: number; mask: number }[]>();
  for (const shape of near) {
    const piece = ownerOf(pieces.starts, shape);
    const [f, entry] = [graph.featureOf[piece], { shape, mask: colouring[piece] }];
    if (!shapesOf.get(f)?.push(entry)) shapesOf.set(f, [entry]);
  }
  const isFreed = (f: number): boolean =>
    isSmall(f) &&
    boxes.some((box) => contains(box, boundsOfFeature(f))) &&
    !base.marks?.get(f)?.some(isGroupMark);
  const freed = [...shapesOf.keys()].filter(isFreed);
  const [rim, anchors]: [RimPoint[], Mark[]] = [[], []];
  for (const [feature, parts] of shapesOf) {
    if (freed.includes(feature)) continue;
    const asDrawn = changed.has(feature) || parts.some(({ mask }) => mask !== parts[0].mask);
    for (const { shape, mask } of parts) {
      const box = boxOf(pieces.shapes, shape);
      const [left, bottom, right, top] = intersection(
        box,
        outer.find((each) => touches(each, box))!,
      );
      const [x, y] = [(left + right) / 2, (bottom + top) / 2];
      rim.push({ x, y, feature });
      anchors.push({ kind: 'pin', x, y, mask: mask + 1, ...(asDrawn && { box }) });
    }
  }
  const keptWhole = freed.flatMap((f) =>
    changed.has(f) ? [] : (base.marks?.get(f) ?? []).filter(({ kind }) => kind === 'whole'),
  );
  const had = freed.flatMap((f) => shapesOf.get(f)!);
  return {
    boxes,
    target: {
      ...target,
      marks: [...own, ...keptWhole, ...anchors],
      keepOut:
        base.keepOut &&
        pickShapes(
          base.keepOut,
          touching(
            base.keepOut,
            outer.map((box) => grown(box, Math.ceil(rules.keepOutMargin ?? 0))),
          ),
        ),
    },
    rules,
    rim,
    freed,
    reshaped: [...changed].filter((f) => !freed.includes(f)),
    before: {
      masks: base.masks.map((_, mask) =>
        pickShapes(
          pieces.shapes,
          had.filter((part) => part.mask === mask).map(({ shape }) => shape),
        ),
      ),
      cuts: stitchesIn(base, boxes),
    },
    patch,
  };
}

/** A solved layout is searched at every move of a drag, so what speeds that up is kept. */
const searched = new WeakMap<Int32Array, Items>();

function touching({ boxes: quads }: Pick<Shapes, 'boxes'>, boxes: Box[]): number[] {
  if (!searched.has(quads)) searched.set(quads, { quads });
  return [...new Set(boxes.flatMap((box) => itemsIn(searched.get(quads)!, box)))];
}

/** The shapes that touch the boxes. Of a long rectilinear polygon, such as a rail with its fingers, only what is inside them. */
export function shapesIn(shapes: Shapes, boxes: Box[]): Shapes {
  const whole = new Set<number>();
  const parts = boxes.flatMap((box) =>
    shapesTouching(shapes, box).flatMap((i) => {
      const part =
        shapes.starts[i + 1] - shapes.starts[i] > MOST.coordinates &&
        clamped(outlineOf(shapes, i), box);
      if (!part) whole.add(i);
      return part && part.length >= 8 ? unite(new ShapesBuilder().addPolygon(part).build()) : [];
    }),
  );
  return concatShapes([pickShapes(shapes, [...whole]), ...parts]);
}

/** Moving each corner into a box clips a rectilinear outline to it. Null if it is slanted. */
function clamped(xy: ArrayLike<number>, [left, bottom, right, top]: Box): number[] | null {
  const kept: number[] = [];
  for (let at = 0; at < xy.length; at += 2) {
    const next = (at + 2) % xy.length;
    if (xy[at] !== xy[next] && xy[at + 1] !== xy[next + 1]) return null;
    const x = Math.max(left, Math.min(right, xy[at]));
    const y = Math.max(bottom, Math.min(top, xy[at + 1]));
    // Corners that fall in line along the box's sides are dropped.
    const n = kept.length;
    if (
      n >= 4 &&
      ((kept[n - 4] === x && kept[n - 2] === x) || (kept[n - 3] === y && kept[n - 1] === y))
    )
      kept.length -= 2;
    kept.push(x, y);
  }
  return kept;
}

/** Unites boxes until no two touch. */
function apart(boxes: Box[]): Box[] {
  const kept: Box[] = [];
  for (let box of boxes) {
    for (let n = kept.length - 1; n >= 0; n--) {
      if (!touches(box, kept[n])) continue;
      box = united(box, kept.splice(n, 1)[0]);
      n = kept.length;
    }
    kept.push(box);
  }
  return kept;
}

function stitchesIn(
  { cuts, graph: { stitchEdges }, colouring }: Decomposition,
  boxes: Box[],
): Box[] {
  return touching({ boxes: cuts }, boxes)
    .filter((cut) => colouring[stitchEdges[2 * cut]] !== colouring[stitchEdges[2 * cut + 1]])
    .map((cut) => boxAround(cuts.subarray(4 * cut, 4 * cut + 4)));
}
