import type { Decomposition } from '../decompose/decomposition.ts';
import { rulesAsUsed } from '../decompose/rules-as-used.ts';
import { MIN_MASKS } from '../decompose/rules.ts';
import type { MaskRecord } from '../formats/mask-record.ts';
import { convertLengths } from '../formats/rules/process-settings.ts';
import { toNanometres } from '../layout/units.ts';
import { isPatterned } from './patterned.ts';

/** What to store with a result's masks, to spread into a `MaskExport`. `keepOut` holds layer keys. */
export function recordOf(
  result: Decomposition,
  nmPerUnit: number,
  keepOut: readonly string[] = [],
): MaskRecord {
  const masks = Math.max(MIN_MASKS, result.rules.masks);
  const rules = rulesAsUsed({ ...result.rules, masks }, nmPerUnit, { keepOut });
  if (!isPatterned(result)) return { rules };
  const { process, report, features } = result;
  const lengths = convertLengths(process, (length) => toNanometres(length, nmPerUnit));
  return {
    rules,
    process: { process: process.name, cuts: process.cuts, cutMasks: process.cutMasks, ...lengths },
    ...((report.lines || report.lostArea + report.addedArea > 0) && { target: features.shapes }),
  };
}
