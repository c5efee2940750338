// What lines and cuts make of the target, from polygons alone.
import type { Finding } from '../../decompose/check/findings.ts';
import { areaOf, intersect, subtract } from '../../geometry/booleans.ts';
import { groupByKey } from '../../geometry/groups.ts';
import { locate } from '../../geometry/locate.ts';
import {
  findRegions,
  pickRegions,
  regionCount,
  regionOfShapes,
  type Regions,
} from '../../geometry/regions.ts';
import { boundsOf, boxOf, shapeCount, type Box, type Shapes } from '../../geometry/shapes.ts';
import type { RuleName } from '../../rules/violation.ts';

/** Lengths are along the tracks, in database units. */
export interface LineFigures {
  /** All the metal that is left. */
  wafer: Shapes;
  /** Of the wires, beyond their drawn ends. */
  extension: number;
  /** Of the lines that touch no wire. */
  dummy: number;
}

/** Per box: the region that holds its middle, or -1. */
function regionsAt(regions: Regions, boxes: Box[]): number[] {
  const owners = regionOfShapes(regions);
  const middles = boxes.map(([left, bottom, right, top]) => ({
    x: (left + right) / 2,
    y: (bottom + top) / 2,
  }));
  return Array.from(locate(regions.shapes, middles), (shape) => owners[shape] ?? -1);
}

/** `lines` are as they stand before any cut. A finding is a feature that they cannot make, or two that no cut parts. */
export function checkLines(
  features: Regions,
  lines: Shapes,
  wafer: Shapes,
  width: number,
): { figures: LineFigures; findings: Finding[]; formed: Shapes } {
  const { shapes, starts } = features;
  const missed = subtract(shapes, lines);
  const unformed = new Set(
    regionsAt(
      features,
      Array.from({ length: shapeCount(missed) }, (_, i) => boxOf(missed, i)),
    ),
  );
  const bounds = (f: number): Box => boundsOf(shapes, starts[f], starts[f + 1])!;
  const sides = (f: number): number[] =>
    [0, 1].map((axis) => bounds(f)[axis + 2] - bounds(f)[axis]);
  const all = Array.from({ length: regionCount(features) }, (_, f) => f);
  for (const f of all) if (!sides(f).includes(width)) unformed.add(f);
  const findings = [...unformed]
    .toSorted((a, b) => a - b)
    .map((f): Finding => {
      const isStraight = starts[f + 1] - starts[f] === 1;
      const rule: RuleName = !isStraight
        ? 'bentWire'
        : sides(f).includes(width)
          ? 'offTrack'
          : 'lineWidth';
      return {
        rule,
        features: [f, f],
        mask: 0,
        gap: [...bounds(f)],
        has: Math.min(...sides(f)),
        needs: width,
      };
    });

  const onTrack = all.filter((f) => !unformed.has(f));
  const pieces = findRegions(wafer);
  const pieceOf = regionsAt(pieces, onTrack.map(bounds));
  const held = groupByKey(onTrack.keys(), (n) => pieceOf[n]);
  held.delete(-1);
  for (const together of held.values()) {
    together.slice(1).forEach((n, before) => {
      const [f, g] = [onTrack[together[before]], onTrack[n]];
      const [a, b] = [bounds(f), bounds(g)];
      findings.push({
        rule: 'uncutGap',
        features: [f, g],
        mask: 1,
        gap: [a[2], a[3], b[0], b[1]],
        has: 0,
        needs: 0,
      });
    });
  }
  const live = pickRegions(pieces, Int32Array.from(held.keys())).shapes;
  const formed = pickRegions(features, Int32Array.from(onTrack)).shapes;
  const lengthOf = (area: number): number => Math.round(area / width);
  const figures = {
    wafer,
    extension: lengthOf(areaOf(live) - areaOf(intersect(live, formed))),
    dummy: lengthOf(areaOf(wafer) - areaOf(live)),
  };
  return { figures, findings, formed };
}
