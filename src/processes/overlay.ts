import { decompose } from '../decompose/decompose.ts';
import type { Decomposition, Mark, Prepared, Target } from '../decompose/decomposition.ts';
import { drawAndCheck } from '../decompose/masks.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { piecesOfFeature } from '../decompose/parts/places.ts';
import type { Rules } from '../decompose/rules.ts';
import { locate } from '../geometry/locate.ts';
import { findRegions, regionCount, regionOfShapes } from '../geometry/regions.ts';
import type { Point } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { Run } from '../jobs/run.ts';
import { compensate, delayOf, loadsOf } from './compensation.ts';
import { cornersOf, totalCoupling, worstCoupling } from './coupling-bound.ts';
import { findCouplings, refuseShift } from './couplings.ts';

const MAX_FEATURES = 5000;
const SECONDS = 30;
const SHIFT_STEPS = 4;
const ANGLE_STEP = 10;
/** In stitches: the price of a coupling on the wrong side. */
const WEIGHT = 4;

/** Curves of per cent change, over shared `xs`. */
export interface Curves {
  xs: number[];
  series: { name: string; ys: number[] }[];
}

/** Against the shift: the rise in total coupling for the worst colouring, and for the default solver's, without stitches. */
export async function couplingCurves(target: Target, rules: Rules, limit: number): Promise<Curves> {
  const run = new Run({}, SECONDS);
  const solved = await solveSmall(target, { ...rules, stitches: false });
  const couplings = findCouplings(solved);
  const rise = (total: number): number =>
    100 *
    (total / totalCoupling(couplings, solved.colouring, cornersOf(rules.masks, 0)[0]) - 1 || 0);
  const xs = Array.from({ length: SHIFT_STEPS + 1 }, (_, n) => (n * limit) / SHIFT_STEPS);
  const worst = [0];
  for (const shift of xs.slice(1))
    worst.push(rise(await worstCoupling(solved, couplings, shift, run)));
  const present = xs.map((shift) =>
    Math.max(
      ...cornersOf(rules.masks, shift).map((shifts) =>
        rise(totalCoupling(couplings, solved.colouring, shifts)),
      ),
    ),
  );
  return {
    xs,
    series: [
      { name: 'Worst colouring', ys: worst },
      { name: 'Least cost', ys: present },
    ],
  };
}

export interface Compensation extends Curves {
  /** Before and after. */
  stitches: number[];
  conflicts: number[];
  /** They give the net and its neighbours the compensating masks. */
  marks: Mark[];
}

/** Against the direction of a shift of mask 2: the change in delay of the net at `driver`, before and after compensating. */
export async function compensateNet(
  target: Target,
  rules: Rules,
  driver: Point,
  shift: number,
): Promise<Compensation> {
  if (rules.masks !== 2 || !rules.stitches)
    throw new InputError('Compensating needs 2 masks, and stitches.');
  const run = new Run({}, SECONDS);
  const plain = await solveSmall(target, { ...rules, candidates: 'projection' });
  // Couplings are measured before the overlap. Those pieces have the same cuts, and so the same numbers.
  const bare: Prepared = { ...plain, pieces: withoutOverlap(plain) };
  const net = regionOfShapes(plain.features)[locate(plain.features.shapes, [driver])[0]] ?? -1;
  const loads = loadsOf(plain, findCouplings(bare), net, driver);
  if (loads.length === 0) throw new InputError('This wire has no neighbours to couple with.');
  refuseShift(loads, shift);
  const compensated = drawAndCheck(plain, {
    colouring: await compensate(plain, loads, WEIGHT, run),
    lowerBound: 0,
  });

  const xs = Array.from({ length: 360 / ANGLE_STEP + 1 }, (_, n) => n * ANGLE_STEP);
  const curve = ({ colouring }: Decomposition): number[] => {
    const at = (x: number, y: number): number =>
      delayOf(loads, colouring, [
        [0, 0],
        [x, y],
      ]);
    return xs
      .map((angle) => (angle * Math.PI) / 180)
      .map((angle) => 100 * (at(shift * Math.cos(angle), shift * Math.sin(angle)) / at(0, 0) - 1));
  };
  const swing = (result: Decomposition): number => Math.max(...curve(result).map(Math.abs));
  const best = swing(compensated) < swing(plain) ? compensated : plain;
  const involved = new Set(
    loads.flatMap(({ pieces }) => pieces.map((p) => plain.graph.featureOf[p])),
  );
  return {
    xs,
    series: [
      { name: 'Least cost', ys: curve(plain) },
      { name: 'Compensated', ys: curve(best) },
    ],
    stitches: [plain, best].map(({ report }) => report.stitches.count),
    conflicts: [plain, best].map(({ report }) => report.conflicts.count),
    marks: marksFor(best, involved),
  };
}

async function solveSmall(target: Target, rules: Rules): Promise<Decomposition> {
  const count = regionCount(findRegions(target.shapes));
  if (count <= MAX_FEATURES) return decompose(target, { ...rules, balanceWeight: 0 });
  throw new InputError(
    `Overlay is studied on up to ${MAX_FEATURES.toLocaleString('en')} features, and this layout has ${count.toLocaleString('en')}.`,
  );
}

/** A piece is grown by a box that starts on each of its cuts, and those boxes are flattened again. */
function withoutOverlap({ pieces, cuts, graph, rules }: Prepared): Prepared['pieces'] {
  const boxes = pieces.shapes.boxes.slice();
  graph.stitchEdges.forEach((p, end) => {
    const cut = cuts.subarray(4 * (end >> 1), 4 * (end >> 1) + 4);
    const along = cut[0] === cut[2] ? 0 : 1;
    const [start, far] = end % 2 === 0 ? [along, along + 2] : [along + 2, along];
    for (let at = 4 * pieces.starts[p]; at < 4 * pieces.starts[p + 1]; at += 4) {
      const spans =
        boxes[at + 1 - along] === cut[1 - along] && boxes[at + 3 - along] === cut[3 - along];
      if (
        spans &&
        boxes[at + start] === cut[along] &&
        Math.abs(boxes[at + far] - cut[along]) <= Math.ceil(rules.overlap)
      )
        boxes[at + far] = cut[along];
    }
  });
  return { ...pieces, shapes: { ...pieces.shapes, boxes } };
}

function marksFor(result: Decomposition, features: Set<number>): Mark[] {
  const { graph, colouring, anchors, cuts } = result;
  const forces = edgesOf(graph.stitchEdges).flatMap(({ u, v }, n): Mark[] =>
    features.has(graph.featureOf[u]) && colouring[u] !== colouring[v]
      ? [
          {
            kind: 'force',
            x: (cuts[4 * n] + cuts[4 * n + 2]) / 2,
            y: (cuts[4 * n + 1] + cuts[4 * n + 3]) / 2,
          },
        ]
      : [],
  );
  const pins = [...features].flatMap((f) =>
    piecesOfFeature(result, f).map((p): Mark => ({
      kind: 'pin',
      x: anchors[2 * p],
      y: anchors[2 * p + 1],
      mask: colouring[p] + 1,
    })),
  );
  return [...forces, ...pins];
}
