// Ma, Gao, Kuang, Miao and Yu, "A unified framework for simultaneous layout decomposition and mask
// optimization": gradient descent on two masks, recoloured by max-cut when the print goes wrong.
import { regionCount, regionShapes } from '../../geometry/regions.ts';
import { boundsOf, type Shapes } from '../../geometry/shapes.ts';
import type { Random } from '../../optimize/random.ts';
import { dot, solveSemidefinite, type Entry } from '../../optimize/semidefinite.ts';
import { unitedProbedLoss } from '../correct/losses.ts';
import { finestPitch } from '../kernels.ts';
import { countViolations, findSites } from '../sites.ts';
import { gapsWithin, masksOf, type Colouring, type Contacts, type Gap } from './contacts.ts';
import { finishMasks } from './finish-masks.ts';
import { Trials, type Attempt, type Verdict } from './trial.ts';

const ITERATIONS = 20;
const CHECK_EVERY = 3;
/** Colourings drawn from the relaxation, and the steps that each gets before the worse half goes. */
const [DRAWS, STEPS] = [5, 5];
/** The weight of a pair that has more than so many EPE violations. */
const VIOLATING_PAIR = { weight: 0.1, violations: 7 };
/** In pitches: a shorter diagonal gap is a violation, and features this near can strain each other. */
const GAPS = { diagonal: 1, near: 2 };

/** Yields after each stretch of work. */
export function* optimiseUnified(
  contacts: Contacts,
  random: Random,
  maskRule?: number,
): Generator<void, { colouring: Colouring; optimised: Shapes[] }> {
  const { features, nmPerUnit, process } = contacts;
  const count = regionCount(features);
  const pitch = finestPitch(process.nominal);
  const trials = new Trials(contacts, unitedProbedLoss);
  const shapes = Array.from({ length: count }, (_, f) => regionShapes(features, f));
  const sites = shapes.map((feature) => findSites(feature, nmPerUnit));
  const gaps = gapsWithin(contacts, GAPS.near * pitch);
  const isTightDiagonal = ({ a, b, nm }: Gap): boolean => {
    const [p, q] = [boundsOf(shapes[a])!, boundsOf(shapes[b])!];
    return (
      nm < GAPS.diagonal * pitch &&
      [0, 1].every((axis) => p[axis] > q[axis + 2] || q[axis] > p[axis + 2])
    );
  };

  const weights = new Map<Gap, number>();
  let colouring: Colouring = new Uint8Array(count);
  let attempt = trials.begin([features.shapes, features.shapes]);
  for (let iteration = 0; iteration < ITERATIONS; iteration += CHECK_EVERY) {
    const { print, bridges } = trials.descend(attempt, CHECK_EVERY);
    yield;
    const bridged = new Set(bridges.map(String));
    const errors = sites.map((own) => countViolations(print, own, process.epeLimit));
    // Equal masks have equal gradients, so the first check must part them whatever it finds.
    let isNew = iteration === 0;
    for (const gap of gaps) {
      const { a, b } = gap;
      if (bridged.has(`${a},${b}`) || (colouring[a] === colouring[b] && isTightDiagonal(gap))) {
        isNew ||= weights.get(gap) !== 1;
        weights.set(gap, 1);
      } else if (errors[a] + errors[b] > VIOLATING_PAIR.violations && !weights.has(gap))
        weights.set(gap, VIOLATING_PAIR.weight);
    }
    if (!isNew) continue;
    const entries: Entry[] = [...weights].map(([{ a, b }, cost]) => ({ i: a, j: b, cost }));
    const vectors = yield* solveSemidefinite(count, entries, random);
    const draws = Array.from({ length: DRAWS }, () => cutByHyperplane(vectors, random));
    ({ colouring, attempt } = yield* survivorOf(draws, trials, contacts));
  }
  const coarse = { grid: trials.model.goal.grid, masks: attempt.masks };
  return { colouring, optimised: yield* finishMasks(contacts, coarse, maskRule) };
}

function cutByHyperplane(vectors: Float64Array[], random: Random): Colouring {
  const uniform = (): number => (random.bits() + 0.5) / 2 ** 31;
  const normal = vectors[0].map(
    () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
  return Uint8Array.from(vectors, (vector) => (dot(vector, normal) >= 0 ? 1 : 0));
}

function* survivorOf(
  colourings: Colouring[],
  trials: Trials,
  { features }: Contacts,
): Generator<void, { colouring: Colouring; attempt: Attempt }> {
  let rivals = colourings.map((colouring) => ({
    colouring,
    attempt: trials.begin(masksOf(features, colouring)),
  }));
  while (rivals.length > 1) {
    const judged: ((typeof rivals)[number] & Verdict)[] = [];
    for (const rival of rivals) {
      judged.push({ ...rival, ...trials.descend(rival.attempt, STEPS) });
      yield;
    }
    judged.sort((p, q) => p.epeViolations - q.epeViolations || p.score - q.score);
    rivals = judged.slice(0, Math.ceil(rivals.length / 2));
  }
  return rivals[0];
}
