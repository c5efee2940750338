// The min width and min space of the masks that a process draws.
import type { Finding } from '../decompose/check/findings.ts';
import { measureLayer } from '../decompose/measure.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { boxAround, gapsBetween, grown, intersection, united } from '../geometry/boxes.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import type { Segment } from '../geometry/distance.ts';
import { edgesOfLoop, narrowGaps } from '../geometry/edges.ts';
import { regionLoops } from '../geometry/merge.ts';
import { findRegions, regionCount, type Regions } from '../geometry/regions.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { SlabSweep } from '../geometry/slabs.ts';
import { InputError } from '../jobs/input-error.ts';
import type { DesignRules } from '../rules/design-rules.ts';
import { reachOf } from '../rules/reach.ts';
import { findNarrowPlaces, findNotches } from '../rules/shape-faults.ts';
import { violationAcross, type RuleName, type Violation } from '../rules/violation.ts';
import { PROCESSES, refuseLength, type ProcessRules } from './table.ts';

/** In database units. A rule of 0 is off. */
export interface MaskRules {
  width: number;
  space: number;
}

/** With larger rules, nearly every two edges would have to be compared. */
const MOST_IN_DISTANCES = 10;

/** The process with both mask rules filled in, by default from the layer's narrowest wire and gap. */
export function withMaskRules(
  process: ProcessRules,
  features: Regions,
  rules: DesignRules,
): ProcessRules {
  const most = MOST_IN_DISTANCES * reachOf(rules);
  for (const [name, length] of Object.entries({
    width: process.maskWidth,
    space: process.maskSpace,
  })) {
    refuseLength(length, `mask ${name}`);
    if (length! > most)
      throw new InputError(
        `The mask ${name} can be at most ${MOST_IN_DISTANCES} times the distance.`,
      );
  }
  if (process.maskWidth && process.maskSpace) return process;
  // The width of a slanted wire is only an estimate, which would make errors of its own.
  if (features.shapes.points.length > 0) return process;
  const { width, spacing } = measureLayer(features.shapes);
  if (width === null) return process;
  const least = (limit: number, places: Violation[]): number =>
    Math.floor(places.reduce((low, { has }) => (has >= 1 ? Math.min(low, has) : low), limit));
  const wire = Math.max(1, least(Math.min(width, most), findNarrowPlaces(features, width)));
  const { pitch = Infinity, spacerWidth = 0 } = process;
  const { lines, anyMasks } = PROCESSES[process.name];
  const widest = Math.min(spacing ?? width, reachOf(rules), lines ? pitch - spacerWidth : Infinity);
  const gap = Math.max(1, least(widest, findNotches(features, widest)));
  return {
    ...process,
    // A cut is as narrow as the gap that it makes.
    maskWidth: process.maskWidth ?? (anyMasks ? wire : Math.min(wire, gap)),
    maskSpace: process.maskSpace ?? gap,
  };
}

/** The min width of the design rules holds on every mask too. */
export function maskRulesOf(process: ProcessRules, { minWidth = 0 }: DesignRules): MaskRules {
  return { width: Math.max(process.maskWidth ?? 0, minWidth), space: process.maskSpace ?? 0 };
}

/** Per region: its edges, with the inside on their left. */
export function outlinesOf(regions: Regions): Segment[][] {
  const sweep = new SlabSweep();
  return Array.from({ length: regionCount(regions) }, (_, r) =>
    regionLoops(regions, r, sweep).flatMap(edgesOfLoop),
  );
}

export function allEdges(shapes: Shapes): Segment[] {
  return outlinesOf(findRegions(shapes)).flat();
}

/** One for each place on a mask that is too narrow, and each gap that is. Features and mask are left at 0. */
export function findMaskFaults(mask: Shapes, { width, space }: MaskRules): Finding[] {
  const regions = findRegions(mask);
  const outline = outlinesOf(regions).flat();
  const gaps = space > 0 ? narrowGaps(outline, space) : [];
  const pinches = findPinches(outline);
  const across = (rule: RuleName, needs: number, places: typeof gaps): Fault[] =>
    needs > 0
      ? places.map(({ edges, gap }) => ({ ...violationAcross(rule, gap, needs), edges }))
      : [];
  return [
    ...onePerPlace([...findNarrowPlaces(regions, width), ...across('minWidth', width, pinches)]),
    ...onePerPlace(across('maskSpace', space, [...gaps, ...pinches])),
  ].map(({ rule, has, needs, gap }) => ({ rule, has, needs, gap, features: [0, 0], mask: 0 }));
}

/** Where two corners touch, both the shape and the gap have no width. */
function findPinches(outline: Segment[]): { edges: [Segment, Segment]; gap: Segment }[] {
  const sorted = outline.toSorted((e, f) => e[0] - f[0] || e[1] - f[1]);
  return sorted.flatMap((edge, n) => {
    const [x, y] = edge;
    const next = sorted[n + 1];
    return next?.[0] === x && next[1] === y ? [{ edges: [edge, next], gap: [x, y, x, y] }] : [];
  });
}

/** The box round each fault of some masks, with the surroundings that may have caused it. */
export function placesOfFaults(masks: Shapes[], rules: MaskRules): Box[] {
  return masks.flatMap((mask) =>
    findMaskFaults(mask, rules).map(({ gap, needs }) => grown(boxAround(gap), needs / 2)),
  );
}

type Fault = Violation & { edges: [Segment, Segment] };

/** Faults whose stretches of edge touch count once, at the narrowest. */
function onePerPlace(faults: Fault[]): Fault[] {
  if (faults.length < 2) return faults;
  const places = new DisjointSets(faults.length);
  const pairs = boxPairs(Int32Array.from(faults.flatMap(extentOf)));
  for (let at = 0; at < pairs.length; at += 2) places.unite(pairs[at], pairs[at + 1]);
  const worst: Fault[] = [];
  places.label().setOf.forEach((place, n) => {
    if (!worst[place] || faults[n].has < worst[place].has) worst[place] = faults[n];
  });
  return worst;
}

/** The box round the parts of the two edges that are too near each other. */
function extentOf({ edges, needs }: Fault): Box {
  const [a, b] = edges.map((edge) => boxAround(edge));
  const across = Math.max(0, gapsBetween(a, b)[a[0] === a[2] ? 0 : 1]);
  const along = Math.sqrt(Math.max(0, needs ** 2 - across ** 2));
  const [dx, dy] = a[0] === a[2] ? [across, along] : [along, across];
  const near = (own: Box, [left, bottom, right, top]: Box): Box =>
    intersection(own, [left - dx, bottom - dy, right + dx, top + dy]);
  return united(near(a, b), near(b, a));
}
