import { targetOfLayers } from '../decompose/layer-target.ts';
import type { Rules } from '../decompose/rules.ts';
import { concatShapes, NO_SHAPES, shapeCount, type Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';
import { InputError } from '../jobs/input-error.ts';
import { Run } from '../jobs/run.ts';
import type { Pattern, Values } from '../layout/pattern.ts';
import type { Kernels } from '../litho/kernels.ts';
import { processOfKernels, sizedFor, type Process } from '../litho/process.ts';
import { findMasksNeeded } from './masks-needed.ts';
import { drawPoint, drawPoints, type Point } from './matrix.ts';
import type { Outcome } from './outcome.ts';
import { PRINT_POINT } from './print-point.ts';
import { findThresholds, type Threshold } from './thresholds.ts';

interface Printing {
  kernels: Kernels;
  /** Null for dose to size at the pattern's own values. Either way, one dose serves every point. */
  threshold: number | null;
  quickOpc: boolean;
}

export interface Study {
  pattern: Pattern;
  nmPerUnit: number;
  /** The layers that are split together, each with the mask that it is anchored to, or 0. */
  layers: readonly { key: string; pin: number }[];
  /** Some rules follow the structure's narrowest width. Without rules, nothing is split. */
  rulesFor?: (target: Shapes) => Rules;
  printing?: Printing;
}

interface Work {
  outcome: Outcome;
  target: Shapes;
  /** What would be exposed. */
  masks: Shapes[];
}

/** Finds the masks that each point of a sweep needs, and whether it prints. Each is taken alone. */
export class Sweeper {
  /** Row by row. They fill in as `run` goes on. */
  readonly outcomes: Outcome[];
  private readonly study: Study;
  private readonly control: Control;
  private readonly points: Point[];
  private sized: Process | undefined;

  constructor(study: Study, control: Control = {}) {
    this.study = study;
    this.control = control;
    this.points = drawPoints(study.pattern, study.nmPerUnit);
    this.outcomes = this.points.map(({ values, fault }) =>
      fault ? { values, fault } : { values },
    );
    if (!this.points.some(({ shapes }) => study.layers.some(({ key }) => shapes?.has(key))))
      throw new InputError('The pattern has no shapes on the layers that are decomposed.');
  }

  /** First all the masks, then all the prints. If it is cancelled, the rest stay unknown. */
  async run(): Promise<Outcome[]> {
    const run = new Run(this.control);
    const { points, outcomes, study } = this;
    const share = study.printing ? 0.2 : 1;
    const works: Work[] = [];
    for (const [n, point] of points.entries()) {
      if (run.due) await run.pause();
      const work = await this.split(point);
      if (run.over) return outcomes;
      works.push(work);
      outcomes[n] = work.outcome;
      run.report('Counting masks', (share * (n + 1)) / points.length);
    }
    if (!study.printing) return outcomes;
    const own = await this.split(drawPoint(study.pattern, study.pattern.values, study.nmPerUnit));
    this.sizeDose([own, ...works]);
    await this.print(works, run, (done) =>
      run.report('Printing', share + ((1 - share) * done) / points.length),
    );
    return outcomes;
  }

  /** After `run`: where the outcome changes along a line of points that differ in `key` alone. */
  thresholds(line: readonly Outcome[], key: string): Promise<Threshold[]> {
    const { pattern, nmPerUnit } = this.study;
    const run = new Run(this.control);
    return findThresholds(pattern, nmPerUnit, line, key, async (values: Values, printed) => {
      if (run.due) await run.pause();
      const work = await this.split(drawPoint(pattern, values, nmPerUnit));
      if (printed) await this.print([work], run);
      return run.over ? { values } : work.outcome;
    });
  }

  private async split({ values, shapes, fault }: Point): Promise<Work> {
    if (!shapes) return { outcome: { values, fault }, target: NO_SHAPES, masks: [] };
    const { layers, rulesFor, pattern } = this.study;
    const lists = layers.map(({ key, pin }) => ({ shapes: shapes.get(key) ?? NO_SHAPES, pin }));
    const target = concatShapes(lists.map((list) => list.shapes));
    if (!rulesFor) return { outcome: { values }, target, masks: [target] };
    const { signal, yieldToEventLoop, block } = this.control;
    const { masks, ...split } = await findMasksNeeded(targetOfLayers(lists), rulesFor(target), {
      signal,
      block,
      yieldToEventLoop,
    });
    const exposed = pattern.oneExposure ? [target] : masks.filter((mask) => shapeCount(mask) > 0);
    return { outcome: { values, ...split }, target, masks: exposed };
  }

  private sizeDose(samples: Work[]): void {
    const { kernels, threshold } = this.study.printing!;
    const process = processOfKernels(kernels, kernels);
    const masks = samples.find((work) => work.masks.length > 0)?.masks ?? [];
    this.sized =
      threshold === null
        ? sizedFor(process, masks, this.study.nmPerUnit)
        : { ...process, threshold };
  }

  private async print(works: Work[], run: Run, report?: (done: number) => void): Promise<void> {
    const { nmPerUnit, printing } = this.study;
    const shared = { nmPerUnit, process: this.sized!, quickOpc: printing!.quickOpc };
    let done = 0;
    run.expect(works.length > 16 ? Infinity : 0);
    await run.share(PRINT_POINT, {
      count: works.length,
      inputOf(n) {
        const { outcome, masks, target } = works[n];
        if (masks.length === 0 && !outcome.fault) outcome.prints = null;
        return run.over || masks.length === 0 ? null : { ...shared, masks, target };
      },
      take({ defects }, n) {
        Object.assign(
          works[n].outcome,
          defects ? { prints: defects.length === 0, defects } : { prints: null },
        );
        report?.(++done);
      },
    });
  }
}
