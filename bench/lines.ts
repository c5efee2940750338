import { listFindings } from '../src/decompose/check/findings.ts';
import { groupByKey } from '../src/geometry/groups.ts';
import { flatten } from '../src/layout/flatten.ts';
import { toUnits } from '../src/layout/units.ts';
import { pattern } from '../src/processes/pattern.ts';
import { readDataDesign } from '../src/testing/designs.ts';
import { duration, type Figure } from './measure.ts';

const DISTANCE_NM = 70;
const CASES = [
  ['M3', 'saqp-lines'],
  ['M4', 'sadp-lines'],
  ['M5', 'sadp-lines'],
] as const;

/** Lines and cuts on the routed layers of `asap7_gcd_routed`. */
export async function lines(): Promise<Figure[]> {
  const layout = readDataDesign('asap7_gcd_routed');
  const { cell, layers } = layout.design!;
  const { nmPerUnit } = layout;
  const rules = {
    masks: 2,
    distance: toUnits(DISTANCE_NM, nmPerUnit),
    stitches: false,
    stitchWeight: 0,
    minPiece: 0,
    overlap: 0,
  };
  const figures: Figure[] = [];
  for (const [metal, name] of CASES) {
    const shapes = flatten(
      layout,
      cell,
      Object.keys(layers).filter((key) => layers[key] === metal),
    );
    for (const cutMasks of [1, 2, 3]) {
      const { report, process, seconds } = await pattern({ shapes }, rules, { name, cutMasks });
      const extension = ((report.lines!.extension * nmPerUnit) / 1000).toFixed(2);
      const byRule = groupByKey(listFindings(report.maskRuleErrors), ({ rule }) => rule);
      const errors =
        [...byRule].map(([rule, { length }]) => `${length} ${rule}`).join(', ') || 'no errors';
      figures.push({
        what: `${metal}, ${report.features} features at a pitch of ${process.pitch! * nmPerUnit} nm, ${name}, cut masks: ${cutMasks}`,
        value: `${report.conflicts.count} conflicts, ${extension} µm of extension, ${errors} in ${duration(seconds)}`,
      });
    }
  }
  return figures;
}
