import { grown, united } from '../geometry/boxes.ts';
import { regionCount } from '../geometry/regions.ts';
import { boundsOf, boxOf, pickShapes, type Box } from '../geometry/shapes.ts';
import { hashOf } from '../jobs/hash.ts';
import { isGroupMark } from './constraints.ts';
import { colourAndProve, rulesFor, startRun } from './decompose.ts';
import type { Decomposition, Target } from './decomposition.ts';
import { flagComponents, flagNear } from './live/affected.ts';
import { diffTargets, type Diff } from './live/diff.ts';
import { stillStitched, stitchesBeyond } from './live/found-stitches.ts';
import { anchorsOf, masksAt, previousMasks, type Origin } from './live/previous-masks.ts';
import { joinNumbers, renumber, splice } from './live/splice.ts';
import { storeColouring, type StoredColouring } from './live/stored-colouring.ts';
import { inputHash, solveWhole, startsAfresh, type LiveOptions, type State } from './live/whole.ts';
import { prepare } from './prepare.ts';
import { labelComponents } from './proof/components.ts';
import type { Rules } from './rules.ts';
import { findSolver, SOLVERS } from './solvers/table.ts';
import { maxCrowdingGap } from './spacing.ts';

export interface Update {
  decomposition: Decomposition;
  /** Bounds everything whose picture may differ from the last update's; null for all of it. */
  changed: Box | null;
}

/**
 * Follows a target through edits. Each update solves only the components that the edit touches, and
 * among equal optima keeps the one nearest the last colouring.
 *
 * It keeps the last target and result, so neither may be changed or transferred.
 */
export class LiveDecomposer {
  private state: State | undefined;

  /** The last answer, in the form that `stored` takes. */
  get colouring(): StoredColouring | undefined {
    const { state } = this;
    return (
      state &&
      (state.stored ??= storeColouring(
        state.decomposition,
        state.settings,
        inputHash(state.target, state.options),
      ))
    );
  }

  async update(target: Target, rules: Rules, options: LiveOptions = {}): Promise<Update> {
    const run = startRun(rules, options);
    rules = rulesFor(options.solver, rules);
    const settings = hashOf(rules, findSolver(options.solver).name, options.seed ?? 1);
    const last = this.state;
    // Only the default solver can stay near an earlier colouring.
    const steady = findSolver(options.solver) === SOLVERS[0];
    const before = last && {
      ...last.decomposition.rules,
      settings: last.settings,
      features: regionCount(last.decomposition.features),
    };
    if (!last || !steady || startsAfresh(before!, rules, settings)) {
      this.state = await solveWhole(
        target,
        rules,
        settings,
        last ? { ...options, stored: undefined } : options,
        run,
      );
      return { decomposition: this.state.decomposition, changed: null };
    }

    const diff = diffTargets(last.target, target);
    const dropped = findAffected(
      last,
      target,
      diff,
      settings !== last.settings || !sameKeepOut(last.target, target),
      options.prove,
    );
    const whole = !dropped.includes(0);
    const numbers = renumber(dropped);
    const { shapes, featureOfShape } = sortShapes(last, diff, numbers);
    const pins = target.pins && Uint8Array.from(shapes, (shape) => target.pins![shape]);
    const local = await prepare(
      {
        shapes: pickShapes(target.shapes, shapes),
        pins,
        marks: target.marks,
        keepOut: target.keepOut,
      },
      rules,
      run,
      [...last.foundStitches, ...(options.seen?.cuts ?? [])],
    );
    const kept = numbers[dropped.length];
    const origins: (Origin | undefined)[] = [];
    shapes.forEach((shape, n) => {
      const f = local.featureOfShape[n];
      featureOfShape[shape] = f < 0 ? -1 : kept + f;
      if (f >= 0)
        origins[f] = steadier(origins[f], originOf(last, target, diff.earlier[shape], shape));
    });

    const partial = last.partial.map((f) => numbers[f]).filter((f) => f >= 0);
    const leftOut = partial.length > 0 ? last.leftOut : [];
    const join = (patch: Decomposition): Decomposition =>
      whole ? patch : splice(last.decomposition, numbers, patch, leftOut);
    const onImprove =
      options.onImprove && ((draft: Decomposition): void => options.onImprove!(join(draft)));
    const previous = previousMasks(last.decomposition, dropped, local.prepared, origins);
    if (options.seen)
      masksAt(options.seen.masks, anchorsOf(local.prepared)).forEach((mask, p) => {
        if (mask >= 0 && mask < rules.masks) previous[p] = mask;
      });
    const { decomposition: patch, unproven } = await colourAndProve(
      local,
      { ...options, onImprove },
      run,
      previous,
    );
    const decomposition = { ...join(patch), seconds: run.seconds };
    const componentOf = joinNumbers(last.componentOf, numbers, labelComponents(patch));
    this.state = {
      target,
      settings,
      options,
      decomposition,
      featureOfShape,
      componentOf,
      firstUnproven: patch.optimal ? Infinity : kept,
      partial: [...partial, ...unproven.map((f) => kept + f)],
      leftOut: [...new Set([...leftOut, ...patch.leftOut])],
      foundStitches: [
        ...stillStitched([...last.foundStitches, ...(options.seen?.cuts ?? [])], decomposition),
        ...stitchesBeyond(local.prepared, patch),
      ],
    };
    return {
      decomposition,
      changed: whole ? null : changedArea(last.decomposition, dropped, patch),
    };
  }
}

function sameKeepOut({ keepOut: a }: Target, { keepOut: b }: Target): boolean {
  const [first, second] = [a?.boxes ?? [], b?.boxes ?? []];
  return (
    a === b || (first.length === second.length && first.every((edge, at) => edge === second[at]))
  );
}

/** Per earlier feature: 1 if it must be solved again. */
function findAffected(
  last: State,
  target: Target,
  diff: Diff,
  all: boolean,
  prove = false,
): Uint8Array {
  const flags = new Uint8Array(regionCount(last.decomposition.features));
  flags.fill(1, all ? 0 : last.firstUnproven);
  if (prove) for (const f of last.partial) flags[f] = 1;
  for (const shape of diff.removed)
    if (last.featureOfShape[shape] >= 0) flags[last.featureOfShape[shape]] = 1;
  if (!flags.includes(0)) return flags;
  // A new shape takes its mask from those that it could crowd.
  const range = Math.floor(maxCrowdingGap(last.decomposition.rules));
  const boxes = diff.added.map((shape) =>
    grown(boxOf(target.shapes, shape), diff.earlier[shape] < 0 ? range : 0),
  );
  // A group ties features together from afar, and may have gained or lost one.
  const grouped = (target.marks ?? []).filter(isGroupMark);
  for (const { x, y } of [...diff.marks, ...grouped])
    boxes.push([Math.floor(x), Math.floor(y), Math.ceil(x), Math.ceil(y)]);
  flagNear(last.decomposition, boxes, flags);
  flagComponents(last.componentOf, flags);
  return flags;
}

/** The shapes to solve again, and the new feature numbers of the others. */
function sortShapes(
  last: State,
  { earlier, added }: Diff,
  numbers: Int32Array,
): { shapes: number[]; featureOfShape: Int32Array } {
  const featureOfShape = new Int32Array(earlier.length);
  const shapes: number[] = [];
  const before = last.featureOfShape;
  for (let shape = 0, next = 0; shape < earlier.length; shape++) {
    if (next < added.length && added[next] === shape) {
      shapes.push(added[next++]);
      continue;
    }
    const f = before[earlier[shape]];
    featureOfShape[shape] = f < 0 ? -1 : numbers[f];
    if (f >= 0 && numbers[f] < 0) shapes.push(shape);
  }
  return { shapes, featureOfShape };
}

function originOf(last: State, target: Target, earlier: number, shape: number): Origin | undefined {
  if (earlier < 0 || last.featureOfShape[earlier] < 0) return undefined;
  const before = last.target.shapes.boxes;
  const after = target.shapes.boxes;
  // A stretched shape keeps one edge, and so has not moved.
  const shift = (axis: number): number => {
    const low = after[4 * shape + axis] - before[4 * earlier + axis];
    return low === after[4 * shape + 2 + axis] - before[4 * earlier + 2 + axis] ? low : 0;
  };
  return { feature: last.featureOfShape[earlier], dx: shift(0), dy: shift(1) };
}

/** A feature has moved only as far as the least moved of its shapes. */
function steadier(a: Origin | undefined, b: Origin | undefined): Origin | undefined {
  if (!a || !b) return a ?? b;
  return Math.abs(b.dx) + Math.abs(b.dy) < Math.abs(a.dx) + Math.abs(a.dy) ? b : a;
}

function changedArea({ features }: Decomposition, dropped: Uint8Array, patch: Decomposition): Box {
  const boxes = [boundsOf(patch.features.shapes)];
  for (let f = dropped.indexOf(1); f >= 0; f = dropped.indexOf(1, f + 1)) {
    boxes.push(boundsOf(features.shapes, features.starts[f], features.starts[f + 1]));
  }
  const real = boxes.filter((box) => box !== null);
  return real.reduce(united, real[0] ?? [0, 0, 0, 0]);
}
