import { BoxIndex } from '../geometry/box-index.ts';
import { gapSegment, gapSquared, type Segment } from '../geometry/distance.ts';
import { EdgeTree } from '../geometry/edge-tree.ts';
import { boxAhead, edgesOfLoop, outlineAhead, reversed, shapeAhead } from '../geometry/edges.ts';
import { relabel } from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { regionOfShapes, type Regions } from '../geometry/regions.ts';
import { shapePairs } from '../geometry/shape-pairs.ts';
import { isRectangle, outlineOf, type Box, type Shapes } from '../geometry/shapes.ts';
import type { DesignRules } from './design-rules.ts';
import { eachFacingEnd, findLineEnds, type RegionEdge } from './line-ends.ts';
import { reachOf } from './reach.ts';
import {
  compareViolations,
  violationAcross,
  type RegionViolation,
  type Violation,
} from './violation.ts';
import { findWideRuns, type WideRun } from './wide-wires.ts';

/** The edges of a polygon with more vertices are looked up in a tree. */
const FEW_VERTICES = 32;

/**
 * Answers for the rules that keep two shapes off one mask.
 *
 * The distance and the x and y distances hold between any two parts of the shapes, so they are the
 * "plain" rules here. Line ends and wide wires depend on the outline of a whole merged shape.
 */
export class RuleSet {
  readonly rules: DesignRules;
  /** Shapes this far apart, or further, are never near. */
  readonly reach: number;
  /** How far ahead of a line end any rule looks; 0 if none does. */
  readonly endReach: number;
  /** An edge is too long to be a line end from this length on; 0 if no rule has line ends. */
  readonly endWidth: number;
  /** The x and the y distance, or 0 where the distance already covers it. */
  private readonly axial: [x: number, y: number];

  constructor(rules: DesignRules) {
    const beyond = (length = 0): number => (length > rules.distance ? length : 0);
    this.rules = rules;
    this.reach = reachOf(rules);
    this.endReach = Math.max(beyond(rules.endDistance), beyond(rules.endToEnd));
    this.endWidth = this.endReach > 0 ? (rules.endWidth ?? 0) : 0;
    this.axial = [beyond(rules.distanceX), beyond(rules.distanceY)];
  }

  /** The pairs of shapes that touch, or are near by a plain rule. */
  plainPairs(shapes: Shapes): Int32Array {
    const { distance } = this.rules;
    const reach = Math.max(distance, ...this.axial);
    const pairs = shapePairs(shapes, reach);
    if (reach === distance) return pairs;
    let kept = 0;
    for (let at = 0; at < pairs.length; at += 2) {
      const [i, j] = [pairs[at], pairs[at + 1]];
      if (!this.isPlainPair(shapes, i, j)) continue;
      pairs[kept++] = i;
      pairs[kept++] = j;
    }
    return pairs.subarray(0, kept);
  }

  /** Whether two shapes are one of the `plainPairs`. */
  isPlainPair(shapes: Shapes, i: number, j: number): boolean {
    const { distance } = this.rules;
    const reach = Math.max(distance, this.axial[0], this.axial[1]);
    const squared = gapSquared(shapes, i, shapes, j, reach);
    if (squared === 0 || squared < distance * distance) return true;
    return squared < reach * reach && this.axialViolation(shapes, i, j) !== null;
  }

  /** Why a pair of `plainPairs` is near. */
  plainViolation(shapes: Shapes, i: number, j: number): Violation {
    const euclidean = violationAcross(
      'distance',
      gapSegment(shapes, i, shapes, j),
      this.rules.distance,
    );
    const axial = this.axialViolation(shapes, i, j);
    return axial && compareViolations(axial, euclidean) < 0 ? axial : euclidean;
  }

  /**
   * How far beyond its own ends a box shades a wire along `axis` (0 for x) by the plain rules, in
   * whole units, or -1 if it does not. `aside` is their gap across the wire, below 0 if they overlap.
   */
  shadeReach(axis: number, aside: number): number {
    const { distance } = this.rules;
    const euclidean =
      aside < distance ? Math.sqrt(distance * distance - Math.max(0, aside) ** 2) : 0;
    const reach = Math.ceil(Math.max(euclidean, aside < 0 ? this.axial[axis] : 0)) - 1;
    return aside < this.axial[1 - axis] ? Math.max(reach, 0) : reach;
  }

  /**
   * The least gap along `axis` at which two boxes keep the plain rules, or -Infinity if they do at
   * any. `aside` is their gap on the other axis, below 0 if they overlap there.
   */
  plainGap(axis: number, aside: number): number {
    const { distance } = this.rules;
    return Math.max(
      aside < distance ? Math.sqrt(distance ** 2 - Math.max(0, aside) ** 2) : -Infinity,
      aside < 0 ? this.axial[axis] : aside < this.axial[1 - axis] ? 0 : -Infinity,
    );
  }

  /**
   * The gaps along `axis`, in whole units and rising, at which two boxes stop being near by one rule
   * or another. Boxes do not show whether a line end or a wide wire is there, so each that could be
   * has a gap of its own. A gap below 0 is an overlap. There are none if the boxes cannot be near.
   */
  clearGaps(a: Box, b: Box, axis: number): number[] {
    const { endDistance = 0, endToEnd = 0, wideWires = [] } = this.rules;
    const [along, aside] = [axis, 1 - axis].map((c) => Math.max(a[c] - b[c + 2], b[c] - a[c + 2]));
    const hasEnd = (c: number): boolean =>
      Math.min(a[c + 2] - a[c], b[c + 2] - b[c]) < this.endWidth;
    const plain = this.plainGap(axis, aside);
    const gaps = [plain];
    if (aside < 0 && hasEnd(1 - axis)) gaps.push(endDistance, endToEnd);
    if (aside >= 0 && aside < this.endReach && hasEnd(axis)) gaps.push(0);
    for (const { distance, runLength } of wideWires) {
      if (aside < 0) gaps.push(distance);
      else if (aside < distance) gaps.push(-runLength);
    }
    const whole = gaps.filter((gap) => gap >= plain && gap > along).map(Math.ceil);
    return [...new Set(whole)].sort((x, y) => x - y);
  }

  lineEnds(regions: Regions): RegionEdge[] {
    return this.endWidth > 0 ? findLineEnds(regions, this.endWidth) : [];
  }

  wideRuns(regions: Regions): WideRun[] {
    const { wideWires = [], distance } = this.rules;
    return findWideRuns(
      regions,
      wideWires.filter((row) => row.distance > distance),
    );
  }

  /** Gives `visit` each line end with each shape that is too close ahead of it. */
  eachShapeAhead<End extends { edge: Segment }>(
    ends: End[],
    shapes: Shapes,
    visit: (end: End, shape: number, violation: Violation) => void,
  ): void {
    const { endDistance = 0, distance } = this.rules;
    if (endDistance <= distance || ends.length === 0) return;
    const index = new BoxIndex(shapes.boxes);
    const trees: EdgeTree[] = [];
    for (const end of ends) {
      const window = boxAhead(end.edge, endDistance);
      for (const i of index.near(window)) {
        if (shapes.starts[i + 1] - shapes.starts[i] > 2 * FEW_VERTICES)
          trees[i] ??= new EdgeTree(outlineOf(shapes, i));
        const ahead = trees[i]
          ? outlineAhead(end.edge, trees[i], window, endDistance)
          : shapeAhead(end.edge, shapes, i, endDistance);
        for (const { gap } of ahead) visit(end, i, violationAcross('lineEnd', gap, endDistance));
      }
    }
  }

  /** Gives `visit` each line end with each other one that faces it too closely. */
  eachEndAhead<End extends { edge: Segment }>(
    ends: End[],
    visit: (end: End, other: End, violation: Violation) => void,
  ): void {
    const { endToEnd = 0, endDistance = 0, distance } = this.rules;
    if (endToEnd <= Math.max(distance, endDistance)) return;
    eachFacingEnd(ends, endToEnd, (end, other, gap) =>
      visit(end, other, violationAcross('endToEnd', gap, endToEnd)),
    );
  }

  /** Every place where two of the regions are near. A pair of regions may have many. */
  violations(regions: Regions): RegionViolation[] {
    const { shapes } = regions;
    const regionOf = regionOfShapes(regions);
    const found: RegionViolation[] = [];
    const pairs = this.plainPairs(shapes);
    for (let at = 0; at < pairs.length; at += 2) {
      if (regionOf[pairs[at]] === regionOf[pairs[at + 1]]) continue;
      const [i, j] = [Math.min(pairs[at], pairs[at + 1]), Math.max(pairs[at], pairs[at + 1])];
      found.push({ ...this.plainViolation(shapes, i, j), regions: [regionOf[i], regionOf[j]] });
    }
    return [...found, ...this.outlineViolations(regions)];
  }

  /** The pairs of regions that touch or are near. They may repeat, and a region may pair with itself. */
  nearPairs(regions: Regions): Int32Array {
    const pairs = new IntList();
    pairs.append(relabel(this.plainPairs(regions.shapes), regionOfShapes(regions)));
    for (const violation of this.outlineViolations(regions)) pairs.push2(...violation.regions);
    return pairs.view();
  }

  private outlineViolations(regions: Regions): RegionViolation[] {
    const regionOf = regionOfShapes(regions);
    const found: RegionViolation[] = [];
    const add = (a: number, b: number, violation: Violation): void => {
      if (a !== b) found.push({ ...violation, regions: [a, b] });
    };
    const ends = this.lineEnds(regions);
    this.eachShapeAhead(ends, regions.shapes, (end, i, violation) =>
      add(end.region, regionOf[i], violation),
    );
    this.eachEndAhead(ends, (end, other, violation) => add(end.region, other.region, violation));
    for (const { region, other, gap, row } of this.wideRuns(regions))
      add(region, other, violationAcross('wideWire', gap, row.distance));
    return found;
  }

  private axialViolation(shapes: Shapes, i: number, j: number): Violation | null {
    let worst: Violation | null = null;
    for (const axis of [0, 1]) {
      const needs = this.axial[axis];
      for (const gap of needs > 0 ? axialGaps(shapes, i, j, axis, needs) : []) {
        const violation = violationAcross(axis === 0 ? 'distanceX' : 'distanceY', gap, needs);
        if (!worst || compareViolations(violation, worst) < 0) worst = violation;
      }
    }
    return worst;
  }
}

/** The gaps under `limit` along an axis, from an edge of either shape that lies across it. */
function axialGaps(shapes: Shapes, i: number, j: number, axis: number, limit: number): Segment[] {
  const from = (a: number, b: number): Segment[] =>
    edgesOfLoop(outlineOf(shapes, a))
      .filter((edge) => edge[axis] === edge[axis + 2] && edge[1 - axis] !== edge[3 - axis])
      // A polygon may wind either way.
      .flatMap((edge) => (isRectangle(shapes, a) ? [edge] : [edge, reversed(edge)]))
      .flatMap((edge) => shapeAhead(edge, shapes, b, limit).map(({ gap }) => gap));
  return isRectangle(shapes, i) && isRectangle(shapes, j)
    ? from(i, j)
    : [...from(i, j), ...from(j, i).map(reversed)];
}
