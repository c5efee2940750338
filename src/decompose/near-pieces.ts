import { BoxIndex } from '../geometry/box-index.ts';
import { boxAround } from '../geometry/boxes.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { containsPoint, type Segment } from '../geometry/distance.ts';
import { edgesOfLoop, narrowGaps, sharedPart } from '../geometry/edges.ts';
import { relabel } from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { boxOf, outlineOf, rectangles } from '../geometry/shapes.ts';
import type { Clause } from './decomposition.ts';
import type { Cuts, Pieces } from './pieces.ts';
import { repeatedPairs } from './repeated-pairs.ts';
import type { Rules } from './rules.ts';
import type { Neighbourhood } from './stitches/neighbourhood.ts';
import { overlapReach, turned } from './stitches/stretches.ts';
import { wideRunClauses } from './wide-run-clauses.ts';

/** An edge of a piece. One at a `cut` is there only if the piece `beyond` is on another mask. */
interface PieceEdge {
  piece: number;
  edge: Segment;
  cut?: number;
  beyond?: number;
}

/**
 * The pairs of pieces that are near under all the rules, some more than once, and the clauses for
 * what is near only at times. `reuse` changes only the time: it copies the pairs of features that repeat.
 */
export function findNearPieces(
  neighbourhood: Neighbourhood,
  pieces: Pieces,
  cuts: Cuts,
  rules: Rules,
  reuse = false,
): { near: Int32Array; clauses: Clause[] } {
  const { ruleSet, features, lineEnds, wideRuns, notches } = neighbourhood;
  const { shapes, pieceOf } = pieces;
  const plain =
    shapes === features.shapes
      ? relabel(neighbourhood.plainPairs, pieceOf)
      : (reuse && repeatedPairs(neighbourhood, pieces, cuts)) ||
        relabel(ruleSet.plainPairs(shapes), pieceOf);
  if (ruleSet.endWidth === 0 && wideRuns.length + notches.length === 0)
    return { near: plain, clauses: [] };
  const finder = new OutlineEdges(neighbourhood, pieces, cuts, rules);
  finder.near.append(plain);
  finder.addLineEnds([
    ...lineEnds.flatMap(({ region, edge }) => finder.partsOf(region, edge)),
    ...finder.endsAtCuts(),
  ]);
  // The wide runs of a feature that is kept as drawn are left to the checker.
  const runs = wideRuns.filter(
    ({ region, other }) => !cuts.drawn?.has(region) && !cuts.drawn?.has(other),
  );
  const wide = wideRunClauses(runs, pieces, cuts, rules);
  for (const { same } of wide) if (same.length === 2) finder.near.append(same);
  const longer = wide.filter(({ same }) => same.length > 2);
  return {
    near: finder.near.view(),
    clauses: [...finder.notches(), ...finder.unimplied(), ...longer],
  };
}

/** Carries the rules about the outlines of whole features over to their pieces. */
class OutlineEdges {
  readonly near = new IntList();
  private readonly conditional: Clause[] = [];
  private readonly neighbourhood: Neighbourhood;
  private readonly pieces: Pieces;
  private readonly cuts: Cuts;
  private readonly rules: Rules;
  private readonly index: BoxIndex;
  /** Per feature. */
  private readonly firstPiece: Int32Array;

  constructor(neighbourhood: Neighbourhood, pieces: Pieces, cuts: Cuts, rules: Rules) {
    this.neighbourhood = neighbourhood;
    this.pieces = pieces;
    this.cuts = cuts;
    this.rules = rules;
    this.index = new BoxIndex(pieces.shapes.boxes);
    this.firstPiece = new Int32Array(cuts.starts.length).fill(pieces.featureOf.length);
    for (let p = pieces.featureOf.length - 1; p >= 0; p--) this.firstPiece[pieces.featureOf[p]] = p;
  }

  /** The parts of an edge of feature `f`, each with the piece that prints it. */
  partsOf(f: number, edge: Segment): PieceEdge[] {
    const { shapes, pieceOf, featureOf } = this.pieces;
    if (this.cuts.starts[f] === this.cuts.starts[f + 1])
      return [{ piece: this.firstPiece[f], edge }];
    const own = this.index.near(boxAround(edge)).filter((i) => featureOf[pieceOf[i]] === f);
    if (edge[0] !== edge[2] && edge[1] !== edge[3]) {
      const [left, bottom, right, top] = boxAround(edge);
      const [x, y] = [
        (left + right) / 2 - Math.sign(edge[3] - edge[1]) / 2,
        (bottom + top) / 2 + Math.sign(edge[2] - edge[0]) / 2,
      ];
      const holder = own.find((i) => containsPoint(shapes, i, x, y));
      return holder === undefined ? [] : [{ piece: pieceOf[holder], edge }];
    }
    return own.flatMap((i) =>
      edgesOfLoop(outlineOf(shapes, i)).flatMap((side) => {
        const part = sharedPart(edge, side);
        return part ? [{ piece: pieceOf[i], edge: part }] : [];
      }),
    );
  }

  /** The two line ends that a stitch makes on a narrow wire, each as far back as it can be. */
  endsAtCuts(): PieceEdge[] {
    const { boxes, axes } = this.cuts;
    const { sides } = this.pieces;
    const { below, above } = overlapReach(this.rules);
    const all = rectangles(boxes);
    const ends: PieceEdge[] = [];
    axes.forEach((axis, cut) => {
      const [from, bottom, to, top] = turned(boxOf(all, cut), axis);
      const [lower, upper] = [sides[2 * cut], sides[2 * cut + 1]];
      if (this.cuts.drawn?.has(this.pieces.featureOf[lower])) return;
      if (top - bottom >= this.neighbourhood.ruleSet.endWidth || lower === upper) return;
      const [front, back] = [from + above, to - below];
      const [forward, backward]: Segment[] =
        axis === 0
          ? [
              [front, bottom, front, top],
              [back, top, back, bottom],
            ]
          : [
              [top, front, bottom, front],
              [bottom, back, top, back],
            ];
      ends.push(
        { piece: lower, edge: forward, cut, beyond: upper },
        { piece: upper, edge: backward, cut, beyond: lower },
      );
    });
    return ends;
  }

  addLineEnds(ends: PieceEdge[]): void {
    const { ruleSet } = this.neighbourhood;
    const { shapes, pieceOf } = this.pieces;
    ruleSet.eachShapeAhead(ends, shapes, (end, i) =>
      this.add(end, { piece: pieceOf[i], edge: [...boxOf(shapes, i)] }),
    );
    ruleSet.eachEndAhead(ends, (end, other) => this.add(end, other));
  }

  /** The two sides of a notch conflict on one mask, whether or not they are one shape there. */
  notches(): Clause[] {
    const { distance } = this.rules;
    return this.neighbourhood.notches.flatMap(({ regions: [f], edges }) => {
      const [first, second] = edges.map((edge) => this.partsOf(f, edge));
      return first.flatMap((a) =>
        second
          .filter((b) => narrowGaps([a.edge, b.edge], distance).length > 0)
          .map((b) => ({ same: [a.piece, b.piece], other: [] })),
      );
    });
  }

  /** The clauses about ends at cuts, less those whose pieces are near anyway. */
  unimplied(): Clause[] {
    const { data, length } = this.near;
    const count = this.pieces.featureOf.length;
    const keyOf = (p: number, q: number): number => Math.min(p, q) * count + Math.max(p, q);
    const open = new Set(this.conditional.map(({ same }) => keyOf(same[0], same[1])));
    for (let at = 0; at < length && open.size > 0; at += 2)
      open.delete(keyOf(data[at], data[at + 1]));
    return this.conditional.filter(
      (clause) => open.has(keyOf(clause.same[0], clause.same[1])) && this.keepsApart(clause),
    );
  }

  /** Of `target`, only the piece, the cut and the extent of the edge matter. */
  private add(end: PieceEdge, target: PieceEdge): void {
    const { featureOf } = this.pieces;
    const atCuts = [end, target].filter(({ cut }) => cut !== undefined);
    const other = atCuts.map(({ beyond }) => beyond!);
    if (end.piece === target.piece || other.includes(end.piece) || other.includes(target.piece))
      return;
    // Two separate shapes in one straight wire have a stitch between them, and so a line end.
    const sideways = (edge: Segment): string => {
      const [, bottom, , top] = turned(boxAround(edge), end.edge[0] === end.edge[2] ? 0 : 1);
      return `${bottom} ${top}`;
    };
    const inOneWire =
      featureOf[end.piece] === featureOf[target.piece] &&
      sideways(end.edge) === sideways(target.edge);
    if (other.length === 0 || inOneWire) this.near.push2(end.piece, target.piece);
    else this.conditional.push({ same: [end.piece, target.piece], other });
  }

  /** Whether the two pieces of a broken clause are surely separate shapes. */
  private keepsApart({ same: [p, q], other }: Clause): boolean {
    const { featureOf, sides } = this.pieces;
    const f = featureOf[p];
    if (f !== featureOf[q]) return true;
    const first = this.firstPiece[f];
    const shapes = new DisjointSets(this.firstPiece[f + 1] - first);
    for (let at = 2 * this.cuts.starts[f]; at < 2 * this.cuts.starts[f + 1]; at += 2) {
      if (!other.includes(sides[at]) && !other.includes(sides[at + 1]))
        shapes.unite(sides[at] - first, sides[at + 1] - first);
    }
    return shapes.find(p - first) !== shapes.find(q - first);
  }
}
