import type { Decomposition } from '../../decompose/decomposition.ts';
import { toNanometres, toSquareNanometres } from '../../layout/units.ts';
import {
  RULE_TITLES,
  UNMEASURED_RULES,
  type RuleName,
  type Violation,
} from '../../rules/violation.ts';
import { formatGap, formatNumber, plural } from '../ui/format.ts';
import { countOf, ERROR_KINDS, ERROR_NAMES } from './findings.ts';

/** What a violation has and needs, with units. */
function amountsOf({ rule, has, needs }: Violation, nmPerUnit: number): [string, string] {
  if (rule !== 'minArea')
    return [formatGap(has, nmPerUnit), `${formatNumber(toNanometres(needs, nmPerUnit))} nm`];
  const area = (units: number): string =>
    `${formatNumber(toSquareNanometres(units, nmPerUnit))} nm²`;
  return [area(has), area(needs)];
}

/** Such as "Line end: 60 nm, needs 68". */
export function labelViolation(violation: Violation, nmPerUnit: number): string {
  const [has, needs] = amountsOf(violation, nmPerUnit);
  if (UNMEASURED_RULES.includes(violation.rule)) return RULE_TITLES[violation.rule];
  if (violation.rule === 'keepOut' && violation.has === 0) return 'Stitch on a keep-out shape';
  return `${RULE_TITLES[violation.rule]}: ${has}, needs ${needs.split(' ')[0]}`;
}

/** `mask` is its name in a sentence. */
export function explainViolation(violation: Violation, mask: string, nmPerUnit: number): string {
  const [has, needs] = amountsOf(violation, nmPerUnit);
  const apart = (rule: string): string =>
    `Two shapes on ${mask} are ${has} apart, less than the ${rule} of ${needs}.`;
  const sentences: Record<RuleName, string> = {
    distance: apart('distance'),
    distanceX: apart('x distance'),
    distanceY: apart('y distance'),
    wideWire: apart('wide-wire distance'),
    lineEnd: `A line end on ${mask} has a shape ${has} ahead of it, less than the end distance of ${needs}.`,
    endToEnd: `Two line ends on ${mask} face each other across ${has}, less than the end-to-end distance of ${needs}.`,
    notch: `Two edges of one shape on ${mask} face each other across ${has}, less than the distance of ${needs}. The gap may print closed.`,
    minSpacing: `Two features are ${has} apart, less than the min spacing of ${needs}. No choice of masks mends this, so one of them must move.`,
    minWidth: `A shape on ${mask} is ${has} wide here, less than the min width of ${needs}.`,
    maskSpace: `A gap on ${mask} is ${has} wide here, less than the mask's min space of ${needs}.`,
    minArea: `A shape on ${mask} has an area of ${has}, less than the min area of ${needs}.`,
    offTrack: 'This wire does not lie on a track, so the lines cannot make it.',
    bentWire: 'This wire is not straight, so the lines cannot make it.',
    lineWidth: `This wire is ${has} wide, and the spacers make only lines of ${needs}.`,
    uncutGap: 'No cut parts these two wires, so they are shorted.',
    keepOut:
      violation.has === 0
        ? 'The overlap of this stitch lies on a shape of a keep-out layer.'
        : `The overlap of this stitch is ${has} from a shape of a keep-out layer, less than the margin of ${needs}.`,
  };
  return sentences[violation.rule];
}

/** Such as "2 spacing errors", for each kind of error that the result has. */
export function nameErrors(result: Decomposition): string[] {
  return ERROR_KINDS.filter((kind) => countOf(result, kind) > 0).map((kind) =>
    plural(countOf(result, kind), ERROR_NAMES[kind][0], ERROR_NAMES[kind][1]),
  );
}

/** What is proven of the cost. Only a complete proof is called optimal. */
export function nameProof({ proof, lowerBound }: Decomposition): string {
  if (proof === 'complete') return 'optimal';
  return proof === 'partial' ? 'partial proof' : `lower bound ${formatNumber(lowerBound)}`;
}
