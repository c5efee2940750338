import type { CheckReport } from '../decompose/check.ts';
import { fromBoxes, grow } from '../geometry/booleans.ts';
import { boxAround, grown, touches } from '../geometry/boxes.ts';
import {
  boxOfPattern,
  congruenceKey,
  PatternFinder,
  scalePattern,
  type FeaturePattern,
  type PatternCopy,
} from '../geometry/congruence.ts';
import { groupByKey } from '../geometry/groups.ts';
import type { Regions } from '../geometry/regions.ts';
import { outlineOf, type Box } from '../geometry/shapes.ts';
import type { Waiver } from '../formats/waivers.ts';
import { toNanometres, toUnits } from '../layout/units.ts';

/** The features that are to blame for a conflict, and a few words on why. */
export interface Fault {
  features: number[];
  cause: string;
}

/** Conflicts whose features at fault are copies of one pattern. */
export interface ConflictGroup {
  pattern: FeaturePattern;
  cause: string;
  /** Places in the report's list. The first lies in the pattern as it is given. */
  conflicts: number[];
  /** For each of those, the box of the copy that it lies in. */
  boxes: Box[];
}

/** Stitches at the same place on features of the same shape. */
export interface StitchGroup {
  pattern: FeaturePattern;
  stitches: number[];
}

/** Sorts the findings of one report by their shapes. */
export class Grouper {
  private readonly finder: PatternFinder;
  private readonly report: CheckReport;
  private readonly reach: number;
  private readonly conflictsOfFeature: Map<number, number[]>;

  constructor(features: Regions, report: CheckReport, reach: number) {
    this.finder = new PatternFinder(features);
    this.report = report;
    this.reach = Math.ceil(reach);
    this.conflictsOfFeature = groupByKey(
      Array.from({ length: report.conflicts.count }, (_, n) => n),
      (n) => this.pairOf(n)[0],
    );
  }

  /** The largest first. `faultOf` is asked once for each group. */
  async conflictGroups(
    faultOf: (conflict: number) => Promise<Fault> | Fault,
  ): Promise<ConflictGroup[]> {
    const grouped = new Uint8Array(this.report.conflicts.count);
    const groups: ConflictGroup[] = [];
    for (let first = 0; first < grouped.length; first++) {
      if (grouped[first]) continue;
      const pair = this.pairOf(first);
      const { features, cause } = pair.length > 0 ? await faultOf(first) : OFF_TARGET;
      const pattern = this.finder.patternOf([...new Set([...pair, ...features])], this.reach);
      const box = pair.length > 0 ? boxOfPattern(pattern) : this.gapOf(first);
      const group = { pattern, cause, conflicts: [first], boxes: [box] };
      grouped[first] = 1;
      for (const copy of pair.length > 0 ? this.copiesWith(pattern, (n) => !grouped[n]) : [])
        for (const n of this.conflictsIn(copy).filter((each) => !grouped[each])) {
          grouped[n] = 1;
          group.conflicts.push(n);
          group.boxes.push(copy.box);
        }
      groups.push(group);
    }
    return groups.toSorted((a, b) => b.conflicts.length - a.conflicts.length);
  }

  /** The largest first. */
  stitchGroups(): StitchGroup[] {
    const { count, features, boxes } = this.report.stitches;
    const groups = new Map<string, StitchGroup>();
    for (let n = 0; n < count; n++) {
      const overlap = fromBoxes([boxAround(boxes.subarray(4 * n, 4 * n + 4))]);
      const loops =
        features[n] < 0
          ? []
          : this.finder.loopsNear(features[n], grow(overlap, this.reach), this.reach);
      const key = congruenceKey([loops, [[...outlineOf(overlap, 0)]]]);
      const pattern = { reach: this.reach, features: [{ loops, partial: false }] };
      if (!groups.has(key)) groups.set(key, { pattern, stitches: [] });
      groups.get(key)!.stitches.push(n);
    }
    return [...groups.values()].toSorted((a, b) => b.stitches.length - a.stitches.length);
  }

  /** For each conflict, the place in `waivers` of the first that covers it, or -1. */
  applyWaivers(waivers: readonly Waiver[], nmPerUnit: number): Int32Array {
    const waiverOf = new Int32Array(this.report.conflicts.count).fill(-1);
    const units = (nm: number): number => Math.round(toUnits(nm, nmPerUnit));
    const isOpen = (n: number): boolean => waiverOf[n] < 0;
    waivers.forEach(({ pattern, conflicts, at }, w) => {
      for (const copy of this.copiesWith(scalePattern(pattern, units), isOpen)) {
        if (at && (copy.box[0] !== units(at.x) || copy.box[1] !== units(at.y))) continue;
        for (const n of this.conflictsIn(copy).filter(isOpen).slice(0, conflicts)) waiverOf[n] = w;
      }
    });
    return waiverOf;
  }

  /** The features of a conflict. A shape that prints on no feature has none. */
  pairOf(n: number): number[] {
    const pair = [...new Set(this.report.conflicts.features.subarray(2 * n, 2 * n + 2))];
    return pair.includes(-1) ? [] : pair;
  }

  private gapOf(n: number): Box {
    return boxAround(this.report.conflicts.gaps.subarray(4 * n, 4 * n + 4));
  }

  private copiesWith(
    pattern: FeaturePattern,
    wanted: (conflict: number) => boolean,
  ): PatternCopy[] {
    return this.finder.copiesOf(pattern, (features) => this.conflictsAmong(features).some(wanted));
  }

  private conflictsAmong(features: number[]): number[] {
    const pairs = this.report.conflicts.features;
    const found: number[] = [];
    for (const f of features)
      for (const n of this.conflictsOfFeature.get(f) ?? [])
        if (features.includes(pairs[2 * n + 1])) found.push(n);
    return found;
  }

  /** Two rails may be in conflict far from the part of them that the copy holds. */
  private conflictsIn({ features, box }: PatternCopy): number[] {
    return this.conflictsAmong(features).filter((n) => touches(this.gapOf(n), grown(box, 1)));
  }
}

const OFF_TARGET: Fault = { features: [], cause: 'A shape that is not in the layout' };

/** For the whole group, or for the copy that holds one of its conflicts. */
export function waiverFor(
  { pattern, conflicts, boxes }: ConflictGroup,
  note: string,
  nmPerUnit: number,
  only?: number,
): Waiver {
  const nm = (units: number): number => toNanometres(units, nmPerUnit);
  const waiver = { note, pattern: scalePattern(pattern, nm), conflicts: 1 };
  if (only !== undefined) {
    const [left, bottom] = boxes[conflicts.indexOf(only)];
    return { ...waiver, at: { x: nm(left), y: nm(bottom) } };
  }
  for (const inCopy of groupByKey(boxes, String).values())
    waiver.conflicts = Math.max(waiver.conflicts, inCopy.length);
  return waiver;
}
