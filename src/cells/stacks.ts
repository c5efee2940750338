import { edgesOf } from '../decompose/parts/part.ts';
import type { Rules } from '../decompose/rules.ts';
import { boxesOf, subtract } from '../geometry/booleans.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { findRegions, regionCount, regionOfShapes, regionShapes } from '../geometry/regions.ts';
import { concatShapes, shapeCount, type Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';
import { Run } from '../jobs/run.ts';
import { Random } from '../optimize/random.ts';
import { setDown, type Stand } from './draw.ts';
import type { CellLibrary, Master } from './library.ts';
import { fingerReach, fingersOf, countCliques } from './seams.ts';

/** Cells of two rows that meet at y = 0. */
export type Stack = (Stand & { cell: string })[];

export interface Findings {
  tried: number;
  failing: number;
  /** The first few that fail. */
  examples: Stack[];
}

/** The keys are those of `stitchwork audit --stacks --json`. */
export interface StackAudit {
  /** The bitset check, for every cell on every other, at every offset. */
  fingers: Findings;
  /** The cells that were stacked: those that can be coloured alone, and that no other covers. */
  representatives: string[];
  /** By the cells in the two rows, such as "1 on 2". */
  stacks: (Findings & { shape: string; all: boolean })[];
}

const SHAPES = [
  [1, 1],
  [1, 2],
  [1, 3],
  [2, 2],
];
const MOST_EXAMPLES = 8;
const MOST_STACKS = 2500;

/** After Xu et al.'s robustness evaluation: can cells in two rows be coloured without stitches? */
export async function auditStacks(
  library: CellLibrary,
  rules: Pick<Rules, 'masks' | 'distance'>,
  control?: Control,
): Promise<StackAudit> {
  const run = new Run(control);
  const kept = representatives(library.masters.filter(({ shapes }) => colourable(shapes, rules)));
  const stacks = [];
  for (const [i, [above, below]] of SHAPES.entries()) {
    run.report('Stacking cells', i / SHAPES.length);
    const findings: Findings = { tried: 0, failing: 0, examples: [] };
    const { all, list } = stacksOf(kept, above, below, library.site);
    for (const stack of list) {
      note(findings, !colourable(shapesOfStack(stack, kept), rules), () => stack);
      if (run.due) await run.pause();
    }
    stacks.push({ shape: `${above} on ${below}`, all, ...findings });
  }
  const names = kept.map(({ name }) => name);
  return { fingers: checkFingers(library, rules.distance), representatives: names, stacks };
}

function note(findings: Findings, fails: boolean, stack: () => Stack): void {
  findings.tried++;
  if (fails && findings.failing++ < MOST_EXAMPLES) findings.examples.push(stack());
}

export function shapesOfStack(stack: Stack, masters: readonly Master[]): Shapes {
  return concatShapes(
    stack.map((stand) => {
      const master = masters.find(({ name }) => name === stand.cell)!;
      return setDown(master.shapes, master, stand);
    }),
  );
}

/** Rows alternate, so like rails meet: `tops` says which. The lower row starts at x = 0. */
function stackOf(rows: [Master, boolean][][], shift: number, tops: boolean): Stack {
  return rows.flatMap((row, upper) => {
    let end = upper ? shift : 0;
    return row.map(([{ name, width, height }, flipped]) => {
      end += width;
      const upsideDown = tops === Boolean(upper);
      return { cell: name, x: end - width, y: upper ? 0 : -height, flipped, upsideDown };
    });
  });
}

function checkFingers(library: CellLibrary, distance: number): Findings {
  const { masters, site } = library;
  const reach = fingerReach(library, distance);
  const findings: Findings = { tried: 0, failing: 0, examples: [] };
  for (const tops of [false, true]) {
    const [plain, mirrored] = [false, true].map((flipped) =>
      masters.map((master) => fingersOf(master, { flipped, upsideDown: tops }, site, reach)),
    );
    masters.forEach((lower, a) => {
      masters.forEach((upper, b) => {
        for (const flipped of b < a ? [] : [false, true]) {
          for (let at = 1 - Math.ceil(upper.width / site); at * site < lower.width; at++) {
            const fails = countCliques(plain[a], (flipped ? mirrored : plain)[b], at) > 0;
            note(findings, fails, () =>
              stackOf([[[lower, false]], [[upper, flipped]]], at * site, tops),
            );
          }
        }
      });
    });
  }
  return findings;
}

/** Every stack of so many cells, slid site by site; or a seeded sample, if there are too many. */
function stacksOf(
  masters: Master[],
  above: number,
  below: number,
  site: number,
): { all: boolean; list: Stack[] } {
  const choices = masters.flatMap((master) =>
    [false, true].map((f): [Master, boolean] => [master, f]),
  );
  const slide = (
    pick: (place: number) => number,
    tops: boolean,
  ): [number, (n: number) => Stack] => {
    const cells = Array.from({ length: above + below }, (_, i) => choices[pick(i)]);
    const rows = [cells.slice(0, below), cells.slice(below)];
    const [lower, upper] = rows.map((row) =>
      Math.ceil(row.reduce((sum, [m]) => sum + m.width, 0) / site),
    );
    return [lower + upper - 1, (n) => stackOf(rows, (n + 1 - upper) * site, tops)];
  };
  const list: Stack[] = [];
  const count = 2 * choices.length ** (above + below);
  for (let n = 0; n < count && list.length <= MOST_STACKS; n++) {
    const digit = (place: number): number =>
      Math.floor(n / 2 / choices.length ** place) % choices.length;
    const [offsets, at] = slide(digit, n % 2 === 1);
    for (let offset = 0; offset < offsets; offset++) list.push(at(offset));
  }
  if (list.length <= MOST_STACKS) return { all: true, list };
  const random = new Random(1);
  const sample = Array.from({ length: MOST_STACKS }, (_, n) => {
    const [offsets, at] = slide(() => random.below(choices.length), n % 2 === 1);
    return at(random.below(offsets));
  });
  return { all: false, list: sample };
}

/** Drops each cell that another covers, since whatever fails with it fails with the other. */
export function representatives(masters: readonly Master[]): Master[] {
  let kept: Master[] = [];
  for (const master of masters)
    if (!kept.some((other) => covers(other, master)))
      kept = [...kept.filter((other) => !covers(master, other)), master];
  return kept;
}

/** Feature for feature, and with the same metal on the outline: a cover that joins shapes hides conflicts. */
function covers(large: Master, small: Master): boolean {
  if (large.width !== small.width || large.height !== small.height) return false;
  const featuresOf = (shapes: Shapes): Shapes[] => {
    const regions = findRegions(shapes);
    return Array.from({ length: regionCount(regions) }, (_, f) => regionShapes(regions, f));
  };
  const hosts = featuresOf(large.shapes);
  const inside = (shapes: Shapes): boolean =>
    boxesOf(shapes).every(
      (box) => box[0] > 0 && box[1] > 0 && box[2] < large.width && box[3] < large.height,
    );
  return [false, true].some((flipped) => {
    const shapes = setDown(small.shapes, small, { x: 0, y: 0, flipped });
    const found = featuresOf(shapes).map((feature) =>
      hosts.findIndex((host) => shapeCount(subtract(feature, host)) === 0),
    );
    return (
      !found.includes(-1) &&
      new Set(found).size === found.length &&
      inside(subtract(large.shapes, shapes))
    );
  });
}

/** Without stitches. It peels features of few neighbours, and backtracks over the rest. */
export function colourable(
  shapes: Shapes,
  { masks, distance }: Pick<Rules, 'masks' | 'distance'>,
): boolean {
  const features = findRegions(shapes);
  const featureOf = regionOfShapes(features);
  const near = Array.from({ length: regionCount(features) }, () => new Set<number>());
  for (const { u: i, v: j } of edgesOf(boxPairs(features.shapes.boxes, distance))) {
    if (featureOf[i] === featureOf[j]) continue;
    near[featureOf[i]].add(featureOf[j]);
    near[featureOf[j]].add(featureOf[i]);
  }
  const peeled = new Set([...near.keys()].filter((f) => near[f].size < masks));
  for (const f of peeled)
    for (const g of near[f]) if (near[g].delete(f) && near[g].size < masks) peeled.add(g);
  const maskOf = near.map(() => -1);
  const open = (f: number): number[] =>
    [...Array(masks).keys()].filter((mask) => ![...near[f]].some((g) => maskOf[g] === mask));
  const solve = (left: number[], used: number): boolean => {
    if (left.length === 0) return true;
    const options = left.map(open);
    const at = options.reduce((best, own, i) => (own.length < options[best].length ? i : best), 0);
    const solved = options[at].some((mask) => {
      maskOf[left[at]] = mask;
      return mask <= used && solve(left.toSpliced(at, 1), Math.max(used, mask + 1));
    });
    if (!solved) maskOf[left[at]] = -1;
    return solved;
  };
  // Parts are solved apart, so that a failure in one does not retry the others.
  return [...near.keys()].every((root) => {
    if (peeled.has(root) || maskOf[root] >= 0) return true;
    const part = new Set([root]);
    for (const f of part) for (const g of near[f]) part.add(g);
    return solve([...part], 0);
  });
}
