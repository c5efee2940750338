import { fromMasks } from '../decompose/given-masks.ts';
import { costOf, type Rules } from '../decompose/rules.ts';
import { MAX_CUT_MASKS, NEEDED_LENGTHS } from '../formats/rules/process-settings.ts';
import { subtract, unite } from '../geometry/booleans.ts';
import { findRegions } from '../geometry/regions.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { checkProcess } from './check.ts';
import { withMaskRules } from './mask-rules.ts';
import { withoutEdges, type Patterned } from './patterned.ts';
import { printedBy } from './steps.ts';
import { PROCESSES, refuseLength, type ProcessRules } from './table.ts';

/** Throws unless the masks and the settings are enough to say what the process prints. */
export function refuseMasks(masks: Shapes[], process: ProcessRules): void {
  const count = masks.length;
  const { title, maskNames, anyMasks } = PROCESSES[process.name];
  const names = maskNames(Math.max(1, count - 1));
  if (names.length !== count)
    throw new InputError(`${title} has ${names.length} masks (${names.join(', ')}), not ${count}.`);
  if (!anyMasks && masks.some((mask) => unite(mask).points.length > 0))
    throw new InputError(`${title} needs rectilinear shapes, and these masks have slanted edges.`);
  refuseLength(process.maxShot, 'largest shot');
  for (const key of NEEDED_LENGTHS[process.name] ?? [])
    refuseLength(process[key] ?? 0, key === 'pitch' ? key : 'spacer width');
  if (PROCESSES[process.name].lines && count - 1 > MAX_CUT_MASKS)
    throw new InputError(`${title} takes up to ${MAX_CUT_MASKS} cut masks, not ${count - 1}.`);
}

/**
 * The masks of any process but litho-etch, made elsewhere, as a checked result. They are in the
 * order of the process's `maskNames`. Without a `target`, it is taken to be what they print.
 */
export function fromProcessMasks(
  masks: Shapes[],
  given: Rules,
  stored: ProcessRules,
  { keepOut, target }: { keepOut?: Shapes; target?: Shapes } = {},
): Patterned {
  const started = performance.now();
  refuseMasks(masks, stored);
  const { anyMasks, stitches, lines } = PROCESSES[stored.name];
  const rules = {
    ...given,
    masks: anyMasks ? masks.length - 1 : 2,
    stitches: stitches && given.stitches,
  };
  const features = findRegions(target ?? printedBy(masks, stored));
  const { shapes } = features;
  const process = withMaskRules(stored, features, rules);
  const report = checkProcess(shapes, masks, rules, process, keepOut);
  return {
    ...(lines
      ? withoutEdges(fromMasks([shapes], rules))
      : fromMasks(anyMasks ? masks : splitTarget(shapes, masks, process), rules, keepOut)),
    rules,
    process: lines ? { ...process, cutMasks: masks.length - 1 } : process,
    masks,
    report,
    cost: anyMasks ? report.shots : costOf(report.conflicts.count, report.stitches.count, rules),
    seconds: (performance.now() - started) / 1000,
  };
}

/** The target in two colours: the first mask or the mandrel, and the rest. Stitches lie in both. */
function splitTarget(target: Shapes, masks: Shapes[], { name }: ProcessRules): Shapes[] {
  const [first, second] = [unite(masks[0]), unite(masks[1])];
  const firstAlone = name === 'end-cut' ? subtract(first, second) : first;
  return [subtract(target, subtract(target, first)), subtract(target, firstAlone)];
}
