import { startRun, type DecomposeOptions } from '../decompose/decompose.ts';
import { prepare } from '../decompose/prepare.ts';
import type { Prepared, Target } from '../decompose/decomposition.ts';
import { measureLayer } from '../decompose/measure.ts';
import { costOf, MAX_MASKS, type Rules } from '../decompose/rules.ts';
import { InputError } from '../jobs/input-error.ts';
import { reachOf } from '../rules/reach.ts';
import { checkProcess } from './check.ts';
import { isBroken } from './colouring.ts';
import { splitWithEbeam } from './ebeam-hybrid.ts';
import { cutEnds } from './end-cut.ts';
import { drawLines } from './lines/draw-lines.ts';
import { withMaskRules } from './mask-rules.ts';
import { withoutEdges, type Patterned } from './patterned.ts';
import { drawSpacers } from './spacer.ts';
import { PROCESSES, refuseLength, type ProcessRules } from './table.ts';

/** Draws and checks the masks of any process but plain litho-etch, which `decompose` does. */
export async function pattern(
  target: Target,
  given: Rules,
  asked: ProcessRules,
  options: DecomposeOptions = {},
): Promise<Patterned> {
  const { title, anyMasks, stitches, lines } = PROCESSES[asked.name];
  const rules = {
    ...given,
    masks: anyMasks ? given.masks : 2,
    stitches: stitches && given.stitches,
  };
  const run = startRun(rules, { ...options, solver: undefined });
  refuseLength(asked.maxCut, 'longest cut');
  refuseLength(asked.spacerWidth, 'spacer width');
  if (rules.masks === MAX_MASKS)
    throw new InputError(`${title} takes up to ${MAX_MASKS - 1} masks.`);
  refuseLength(asked.maxShot, 'largest shot');
  refuseLength(asked.pitch, 'pitch');
  refuseLength(asked.cutLength, 'cut length');
  const { prepared: coloured } = await prepare(
    lines ? { shapes: target.shapes } : target,
    rules,
    run,
  );
  const prepared = lines ? withoutEdges(coloured) : coloured;
  if (!anyMasks && prepared.features.shapes.points.length > 0)
    throw new InputError(`${title} needs rectilinear shapes, and this layer has slanted edges.`);
  const sized = asked.name === 'spacer' ? withSpacerWidth(prepared, asked) : asked;
  // The default for lines depends on their pitch, which is found as they are drawn.
  const settled = lines ? sized : withMaskRules(sized, prepared.features, rules);

  run.report('Colouring', 0.3);
  const {
    colouring,
    masks,
    leastShots = 0,
    process: drawn = settled,
  } = await (anyMasks
    ? splitWithEbeam(prepared, settled, run)
    : (lines ? drawLines : asked.name === 'spacer' ? drawSpacers : cutEnds)(
        prepared,
        settled,
        run,
      ));
  if (prepared.graph.clauses?.some((clause) => clause.hard && isBroken(clause, colouring)))
    throw new InputError(
      `${title} found no masks that keep all the groups and anchors. Remove one.`,
    );
  const process = withMaskRules(drawn, prepared.features, rules);
  run.report('Checking', 0.85);
  const report = checkProcess(prepared.features.shapes, masks, rules, process, target.keepOut);
  const cost = anyMasks
    ? report.shots
    : costOf(report.conflicts.count, report.stitches.count, rules);
  const optimal = cost === leastShots && report.conflicts.count + report.maskRuleErrors.count === 0;
  return {
    ...prepared,
    process,
    colouring,
    masks,
    report,
    cost,
    lowerBound: leastShots,
    optimal,
    proof: optimal ? 'complete' : 'none',
    leftOut: [],
    seconds: run.seconds,
  };
}

function withSpacerWidth({ features, rules }: Prepared, process: ProcessRules): ProcessRules {
  const spacing = measureLayer(features.shapes).spacing ?? Infinity;
  // A thinner spacer would leave a slit in every narrowest gap for the trim to make.
  const usual = spacing < reachOf(rules) ? spacing : reachOf(rules) / 2;
  const { spacerWidth = Math.max(1, Math.floor(usual)) } = process;
  const share = (length: number): string => `${Math.round(100 * (spacerWidth / length - 1))}%`;
  if (spacerWidth > spacing)
    throw new InputError(
      `The spacer width is ${share(spacing)} more than the layer's narrowest spacing, so spacers would cut into wires. Choose a smaller spacer width.`,
    );
  if (spacerWidth >= reachOf(rules))
    throw new InputError(
      'The spacer width must be less than the distance, or one mask would do as well as spacers.',
    );
  return { ...process, spacerWidth };
}
