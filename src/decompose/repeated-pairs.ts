// Finds near pieces once for each way that two features lie beside each other, as copies of cells do.
import { IntList } from '../geometry/int-list.ts';
import { Interner } from '../geometry/interner.ts';
import { appendMoved, ListCache } from '../geometry/list-cache.ts';
import { regionCount } from '../geometry/regions.ts';
import type { Cuts, Pieces } from './pieces.ts';
import type { Neighbourhood } from './stitches/neighbourhood.ts';

/** Two features are compared shape by shape, so neither may have more than this. */
const MOST_SHAPES = 128;

/**
 * The pairs of pieces that are near by a plain rule. Null if a sweep over all the shapes is the
 * better way: there are polygons or given pieces, or a feature with cuts is large.
 */
export function repeatedPairs(
  neighbourhood: Neighbourhood,
  pieces: Pieces,
  cuts: Cuts,
): Int32Array | null {
  if (pieces.shapes.points.length > 0 || cuts.drawn?.size) return null;
  const count = regionCount(neighbourhood.features);
  const starts = new Int32Array(count + 1);
  const { pieceOf, featureOf } = pieces;
  for (let i = 0; i < pieceOf.length; i++) starts[featureOf[pieceOf[i]] + 1] = i + 1;
  for (let f = 0; f < count; f++)
    if (isCut(cuts, f) && starts[f + 1] - starts[f] > MOST_SHAPES) return null;
  return new PairFinder(neighbourhood, pieces, cuts, starts).find();
}

function isCut({ starts }: Cuts, f: number): boolean {
  return starts[f] < starts[f + 1];
}

class PairFinder {
  private readonly neighbourhood: Neighbourhood;
  private readonly pieces: Pieces;
  private readonly cuts: Cuts;
  /** Per feature: its first shape among the pieces' shapes. */
  private readonly starts: Int32Array;
  /** Per feature with cuts: a number that it shares with those whose pieces are the same, but moved. */
  private readonly kinds: Int32Array;
  /** Pairs of pieces, each counted from the first piece of its feature. */
  private readonly cache = new ListCache();
  private readonly near = new IntList();
  private readonly pairSeenAt = new Int32Array(MOST_SHAPES ** 2);
  private clock = 0;

  constructor(neighbourhood: Neighbourhood, pieces: Pieces, cuts: Cuts, starts: Int32Array) {
    this.neighbourhood = neighbourhood;
    this.pieces = pieces;
    this.cuts = cuts;
    this.starts = starts;
    this.kinds = new Int32Array(starts.length - 1);
    const { shapes, pieceOf } = pieces;
    const [interner, key] = [new Interner(), new IntList()];
    for (let f = 0; f < this.kinds.length; f++) {
      if (!isCut(cuts, f)) continue;
      const first = starts[f];
      const end = starts[f + 1];
      const x = shapes.boxes[4 * first];
      const y = shapes.boxes[4 * first + 1];
      key.length = 0;
      appendMoved(key, shapes.boxes, 4 * first, 4 * end, -x, -y);
      for (let i = first; i < end; i++) key.push(pieceOf[i] - pieceOf[first]);
      this.kinds[f] = interner.intern(key.data, key.length);
    }
  }

  find(): Int32Array {
    const { cuts, starts, near } = this;
    const { featureOf, features, foreignShapes } = this.neighbourhood;
    const { pieceOf } = this.pieces;
    const featureSeenBy = new Int32Array(this.kinds.length).fill(-1);
    const shapeSeenBy = new Int32Array(featureOf.length).fill(-1);
    for (let f = 0; f < featureSeenBy.length; f++) {
      const cut = isCut(cuts, f);
      if (cut) this.addBetween(f, f);
      for (let at = foreignShapes.starts[f]; at < foreignShapes.starts[f + 1]; at++) {
        const shape = foreignShapes.items[at];
        const g = featureOf[shape];
        if (cut && !isCut(cuts, g)) {
          if (shapeSeenBy[shape] !== f) this.addShape(f, starts[g] + shape - features.starts[g]);
          shapeSeenBy[shape] = f;
        } else if (g > f && featureSeenBy[g] !== f) {
          featureSeenBy[g] = f;
          if (cut) this.addBetween(f, g);
          else if (!isCut(cuts, g)) near.push2(pieceOf[starts[f]], pieceOf[starts[g]]);
        }
      }
    }
    return near.view();
  }

  /** For two features with cuts, or within one. */
  private addBetween(f: number, g: number): void {
    const { cache, kinds, starts, near } = this;
    const { pieceOf, shapes } = this.pieces;
    const { boxes } = shapes;
    const a = starts[f];
    const b = starts[g];
    cache.key.push2(kinds[f], kinds[g]);
    cache.key.push2(boxes[4 * b] - boxes[4 * a], boxes[4 * b + 1] - boxes[4 * a + 1]);
    if (!cache.lookUp()) this.compare(f, g);
    appendMoved(near, cache.values.data, cache.from, cache.to, pieceOf[a], pieceOf[b]);
  }

  /** Appends the near pieces of two features to the cache, each pair once. */
  private compare(f: number, g: number): void {
    const { starts, pairSeenAt, cache } = this;
    const { pieceOf, shapes } = this.pieces;
    const { ruleSet } = this.neighbourhood;
    const now = ++this.clock;
    for (let i = starts[f]; i < starts[f + 1]; i++) {
      const p = pieceOf[i] - pieceOf[starts[f]];
      for (let j = f === g ? i + 1 : starts[g]; j < starts[g + 1]; j++) {
        const q = pieceOf[j] - pieceOf[starts[g]];
        if (pairSeenAt[p * MOST_SHAPES + q] === now || !ruleSet.isPlainPair(shapes, i, j)) continue;
        pairSeenAt[p * MOST_SHAPES + q] = now;
        cache.values.push2(p, q);
      }
    }
  }

  /** For a feature with cuts, and one shape of a feature without, which may be a rail. */
  private addShape(f: number, j: number): void {
    const { pieceOf, shapes } = this.pieces;
    for (let i = this.starts[f]; i < this.starts[f + 1]; i++)
      if (this.neighbourhood.ruleSet.isPlainPair(shapes, i, j))
        this.near.push2(pieceOf[i], pieceOf[j]);
  }
}
