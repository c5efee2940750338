import { grow, intersect } from './booleans.ts';
import { BoxIndex } from './box-index.ts';
import { boxAround } from './boxes.ts';
import { groupByKey } from './groups.ts';
import { traceOutlines } from './merge.ts';
import {
  isRectilinear,
  regionCount,
  regionOfShapes,
  regionShapes,
  type Regions,
} from './regions.ts';
import {
  boundsOf,
  concatShapes,
  isRectangle,
  NO_SHAPES,
  outlineOf,
  pickShapes,
  shapeCount,
  type Box,
  type Shapes,
} from './shapes.ts';

/** One feature of a pattern. Of a `partial` one, such as a rail, only what is near the whole ones counts. */
export interface PatternFeature {
  /** The x, y pairs round each outline and hole. */
  loops: number[][];
  partial: boolean;
}

/** Some features as they lie in a layout. At least one is whole. */
export interface FeaturePattern {
  features: PatternFeature[];
  /** How far from the whole features the partial ones are taken. */
  reach: number;
}

/** A place where a pattern occurs. */
export interface PatternCopy {
  /** In the pattern's order. */
  features: number[];
  box: Box;
}

/** The corners of a pattern's feature in one orientation, and their `formKey`. */
interface Turned {
  xy: number[];
  key: string;
}

interface Traced {
  loops: number[][];
  key: string;
}

type Mapping = (x: number, y: number) => [number, number];

/** The four quarter turns, plain and mirrored. */
const ORIENTATIONS: Mapping[] = [1, -1].flatMap((sx) =>
  [1, -1].flatMap((sy): Mapping[] => [(x, y) => [sx * x, sy * y], (x, y) => [sx * y, sy * x]]),
);

/** A feature that is longer than this many reaches is taken in part. */
const LONG = 40;

function mapped(xy: ArrayLike<number>, map: Mapping): number[] {
  const out: number[] = [];
  for (let at = 0; at < xy.length; at += 2) out.push(...map(xy[at], xy[at + 1]));
  return out;
}

/** Equal for equal sets of corners, which fix a rectilinear shape. */
function cornersKey(xy: number[]): string {
  return Array.from({ length: xy.length / 2 }, (_, n) => `${xy[2 * n]},${xy[2 * n + 1]}`)
    .toSorted()
    .join(' ');
}

function shifted(xy: ArrayLike<number>, x: number, y: number): number[] {
  const out: number[] = [];
  for (let at = 0; at < xy.length; at += 2) out.push(xy[at] + x, xy[at + 1] + y);
  return out;
}

/** Equal for sets of corners that differ only by a move. */
function formKey(xy: number[]): string {
  const [left, bottom] = boxAround(xy);
  return cornersKey(shifted(xy, -left, -bottom));
}

function loopsOf(shapes: Shapes): number[][] {
  const loops = shapeCount(shapes) === 1 && isRectangle(shapes, 0) ? shapes : traceOutlines(shapes);
  return Array.from({ length: shapeCount(loops) }, (_, i) => [...outlineOf(loops, i)]);
}

function sizeKey([left, bottom, right, top]: Box): string {
  const [width, height] = [right - left, top - bottom];
  return `${Math.min(width, height)} ${Math.max(width, height)}`;
}

export function boxOfPattern({ features }: FeaturePattern): Box {
  return boxAround(features.flatMap(({ loops }) => loops.flat()));
}

export function scalePattern(
  pattern: FeaturePattern,
  scale: (length: number) => number,
): FeaturePattern {
  return {
    reach: scale(pattern.reach),
    features: pattern.features.map(({ loops, partial }) => ({
      loops: loops.map((loop) => loop.map((length) => scale(length))),
      partial,
    })),
  };
}

/** Equal for lists of loops that one move, quarter turn or mirroring takes into each other. */
export function congruenceKey(parts: number[][][]): string {
  const corners = parts.map((loops) => loops.flat());
  return ORIENTATIONS.map((orient) => {
    const turned = corners.map((xy) => mapped(xy, orient));
    const [left, bottom] = boxAround(turned.flat());
    return turned.map((xy) => cornersKey(shifted(xy, -left, -bottom))).join('|');
  }).reduce((least, key) => (key < least ? key : least));
}

/** Takes patterns from the features of a layer, and finds their copies, moved, turned or mirrored. */
export class PatternFinder {
  private readonly regions: Regions;
  private readonly boxes: Box[];
  private readonly bySize: Map<string, number[]>;
  /** The bottoms of the features with each left, which rule out most places at once. */
  private readonly bottoms = new Map<number, Set<number>>();
  private readonly tracedByBoxes = new Map<string, Traced>();
  private readonly index: BoxIndex;
  private readonly owners: Int32Array;

  constructor(regions: Regions) {
    const { shapes, starts } = regions;
    this.regions = regions;
    this.boxes = Array.from({ length: regionCount(regions) }, (_, f) =>
      boundsOf(shapes, starts[f], starts[f + 1])!,
    );
    this.bySize = groupByKey(this.boxes.keys(), (f) => sizeKey(this.boxes[f]));
    for (const [left, bottom] of this.boxes)
      this.bottoms.set(left, (this.bottoms.get(left) ?? new Set<number>()).add(bottom));
    this.index = new BoxIndex(shapes.boxes);
    this.owners = regionOfShapes(regions);
  }

  patternOf(features: number[], reach: number): FeaturePattern {
    const whole = features.filter((f) => !this.isLong(f, reach));
    const window = this.windowOf(whole, reach);
    return {
      reach,
      features: features.map((f) => {
        const part = whole.includes(f) ? [] : this.partOf(f, window);
        return part.length > 0
          ? { loops: part, partial: true }
          : { loops: this.loopsOf(f), partial: false };
      }),
    };
  }

  /** A feature, or for a long one what lies in the window. */
  loopsNear(f: number, window: Shapes, reach: number): number[][] {
    return this.isLong(f, reach) ? this.partOf(f, window) : this.loopsOf(f);
  }

  /** Each copy once. Those whose features `wanted` refuses are left out, and cost little. */
  copiesOf(pattern: FeaturePattern, wanted: (features: number[]) => boolean): PatternCopy[] {
    const corners = pattern.features.map(({ loops }) => loops.flat());
    const boxes = corners.map((xy) => boxAround(xy));
    const alike = (n: number): number[] => this.bySize.get(sizeKey(boxes[n])) ?? [];
    const rarest = [...boxes.keys()]
      .filter((n) => !pattern.features[n].partial)
      .reduce((best, n) => (alike(n).length < alike(best).length ? n : best));
    const copies = new Map<string, PatternCopy>();
    for (const orient of ORIENTATIONS) {
      const [left, bottom, right] = boxAround(mapped(boxes[rarest], orient));
      // With the rarest feature's corner at the origin.
      const turn = (xy: ArrayLike<number>): number[] => shifted(mapped(xy, orient), -left, -bottom);
      const turnedBoxes = boxes.map((box) => boxAround(turn(box)));
      const wholeBoxes = turnedBoxes.filter((_, n) => !pattern.features[n].partial);
      let turned: Turned[] | undefined;
      for (const f of alike(rarest)) {
        const there = this.boxes[f];
        const [x, y] = there;
        if (there[2] - x !== right - left || !this.hasCornersAt(wholeBoxes, x, y)) continue;
        turned ??= corners.map(turn).map((xy) => ({ xy, key: formKey(xy) }));
        const features = this.featuresAt(pattern, turnedBoxes, turned, x, y);
        const key = features?.toSorted((a, b) => a - b).join() ?? '';
        if (!features || copies.has(key) || !wanted(features)) continue;
        const box = boxAround(shifted(turnedBoxes.flat(), x, y));
        if (this.haveForms(features, pattern, turned, x, y)) copies.set(key, { features, box });
      }
    }
    return [...copies.values()];
  }

  private hasCornersAt(boxes: Box[], x: number, y: number): boolean {
    for (const box of boxes) if (!this.bottoms.get(box[0] + x)?.has(box[1] + y)) return false;
    return true;
  }

  /** The features with the right boxes where the pattern's lie when moved by x and y, or null. */
  private featuresAt(
    { features }: FeaturePattern,
    boxes: Box[],
    turned: Turned[],
    x: number,
    y: number,
  ): number[] | null {
    const found: number[] = [];
    for (const [n, { partial }] of features.entries()) {
      const [u, v] = [turned[n].xy[0] + x, turned[n].xy[1] + y];
      const box = shifted(boxes[n], x, y);
      const f = this.index
        .near([u, v, u, v])
        .map((shape) => this.owners[shape])
        .find((owner) => partial || this.boxes[owner].every((edge, at) => edge === box[at]));
      if (f === undefined) return null;
      found.push(f);
    }
    return found;
  }

  private haveForms(
    features: number[],
    pattern: FeaturePattern,
    turned: Turned[],
    x: number,
    y: number,
  ): boolean {
    const isPartial = (n: number): boolean => pattern.features[n].partial;
    if (features.some((f, n) => !isPartial(n) && this.formOf(f) !== turned[n].key)) return false;
    if (!features.some((_, n) => isPartial(n))) return true;
    const window = this.windowOf(
      features.filter((f, n) => !isPartial(n) && !this.isLong(f, pattern.reach)),
      pattern.reach,
    );
    return features.every((f, n) => {
      if (!isPartial(n)) return true;
      const part = this.shapesIn(f, window);
      const [left, bottom] = boundsOf(part) ?? [];
      const [u, v] = boxAround(turned[n].xy);
      return left === u + x && bottom === v + y && this.traced(part).key === turned[n].key;
    });
  }

  private formOf(f: number): string {
    const shapes = regionShapes(this.regions, f);
    return isRectilinear(this.regions, f)
      ? this.traced(shapes).key
      : formKey(loopsOf(shapes).flat());
  }

  /**
   * The outlines of some rectangles, from the corner of the first. Copies that differ only by a move
   * are cut into the same rectangles, so they are traced once.
   */
  private traced(shapes: Shapes): Traced {
    const [x, y] = shapes.boxes;
    const boxes = shifted(shapes.boxes, -x, -y).join();
    if (!this.tracedByBoxes.has(boxes)) {
      const loops = loopsOf(shapes).map((loop) => shifted(loop, -x, -y));
      this.tracedByBoxes.set(boxes, { loops, key: formKey(loops.flat()) });
    }
    return this.tracedByBoxes.get(boxes)!;
  }

  private loopsOfBoxes(shapes: Shapes): number[][] {
    const [x, y] = shapes.boxes;
    return shapeCount(shapes) > 0
      ? this.traced(shapes).loops.map((loop) => shifted(loop, x, y))
      : [];
  }

  private isLong(f: number, reach: number): boolean {
    const [left, bottom, right, top] = this.boxes[f];
    return Math.max(right - left, top - bottom) > LONG * reach && isRectilinear(this.regions, f);
  }

  private windowOf(features: number[], reach: number): Shapes {
    return grow(concatShapes(features.map((f) => regionShapes(this.regions, f))), reach);
  }

  private loopsOf(f: number): number[][] {
    const shapes = regionShapes(this.regions, f);
    return isRectilinear(this.regions, f) ? this.loopsOfBoxes(shapes) : loopsOf(shapes);
  }

  private partOf(f: number, window: Shapes): number[][] {
    return this.loopsOfBoxes(this.shapesIn(f, window));
  }

  private shapesIn(f: number, window: Shapes): Shapes {
    const bounds = boundsOf(window);
    if (!bounds) return NO_SHAPES;
    const { shapes } = this.regions;
    const near = this.index.near(bounds).filter((i) => this.owners[i] === f);
    return intersect(pickShapes(shapes, near), window);
  }
}
