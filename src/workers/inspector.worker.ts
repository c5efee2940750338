import { expose } from './expose.ts';
import type { Decomposition, Mark, Target } from '../decompose/decomposition.ts';
import { measureDensity } from '../decompose/density.ts';
import { explainConflict } from '../decompose/explain/conflict.ts';
import { suggestFixes, type Fix } from '../decompose/explain/fixes.ts';
import { explainStitch } from '../decompose/explain/stitch.ts';
import { targetOfLayers } from '../decompose/layer-target.ts';
import { measureLayer, type LayerMeasure } from '../decompose/measure.ts';
import type { Rules } from '../decompose/rules.ts';
import type { StitchLimits } from '../formats/rules/rule-file.ts';
import type { Waiver } from '../formats/waivers.ts';
import type { Point, Shapes } from '../geometry/shapes.ts';
import { fixInCell, type CellFix } from '../inspect/cell-fix.ts';
import { findChanges, type Baseline, type Changes } from '../inspect/changes.ts';
import { trySolver, type Trial } from '../inspect/compare.ts';
import { viewComponent, type ComponentView } from '../inspect/component.ts';
import {
  fixLimits,
  shapesOfOtherLayers,
  type FixLimits,
  type Grids,
} from '../inspect/fix-limits.ts';
import { heatMapOf, type HeatMap } from '../inspect/heat-map.ts';
import { highlightSet, outlineFeatures, type Highlight } from '../inspect/highlight.ts';
import { htmlReport, type ReportSubject } from '../inspect/html-report.ts';
import { Locator } from '../inspect/locator.ts';
import { NeighbourFinder, type Neighbourhood } from '../inspect/neighbours.ts';
import { editOfSpread, type SpreadEdit } from '../inspect/spread-edit.ts';
import { walkThrough, type Walkthrough } from '../inspect/steps.ts';
import { sweepPoint, type SweepPoint } from '../inspect/sweep.ts';
import { grouperOf, triage, type Triage } from '../inspect/triage.ts';
import { InputError } from '../jobs/input-error.ts';
import { flatten } from '../layout/flatten.ts';
import type { Layout } from '../layout/layout.ts';
import {
  compensateNet,
  couplingCurves,
  type Compensation,
  type Curves,
} from '../processes/overlay.ts';
import { spreadWires } from '../processes/spreading.ts';
import { resolveStitchLimits } from '../project/stitch-limits.ts';
import type { LayerChoice, SolveOptions } from './engine.worker.ts';
import { moved } from './transfer.ts';

export interface Explained {
  title: string;
  sentence: string;
  features: number[];
  highlight: Highlight;
}

export interface Subject {
  layout: Layout;
  cell: string;
  layers: readonly LayerChoice[];
  marks: readonly Mark[];
  limits: StitchLimits;
}

let result: Decomposition;
let finder: NeighbourFinder | null = null;
let measure: LayerMeasure | null = null;
let subject: Subject;
let target: Target | null = null;
let limited: (Required<Pick<Target, 'marks'>> & Pick<Target, 'keepOut'>) | null = null;
let contacts: Shapes | null = null;

/** The keep-outs, and the user's marks with those that keep nets whole. */
function currentLimits(): NonNullable<typeof limited> {
  if (limited) return limited;
  const { layout, cell, layers, marks, limits } = subject;
  const found = resolveStitchLimits({ layout, cell, keys: layers.map(({ key }) => key) }, limits);
  return (limited = { keepOut: found.keepOut, marks: [...found.marks, ...marks] });
}

function currentTarget(): Target {
  return (target ??= targetOf(subject.layout));
}

/** For the subject's layout, or an edited version of it. */
function targetOf(layout: Layout): Target {
  const { cell, layers } = subject;
  return {
    ...targetOfLayers(
      layers.map(({ key, pin }) => ({ shapes: flatten(layout, cell, [key]), pin })),
    ),
    ...currentLimits(),
  };
}

function otherShapes({ layout, cell, layers }: Subject): Shapes {
  return shapesOfOtherLayers(
    layout,
    cell,
    layers.map(({ key }) => key),
  );
}

/** Nothing here listens for a cancel: the page ends a worker whose answer it no longer wants. */
const api = {
  loadResult(next: Decomposition): void {
    [result, finder, measure] = [next, null, null];
  },

  loadSubject(next: Subject): void {
    [subject, target, limited, contacts] = [next, null, null, null];
  },

  /** Gives "same" for feature `known`, which saves measuring it at every move of the pointer. */
  neighbours(x: number, y: number, known?: number): Neighbourhood | 'same' | null {
    finder ??= new NeighbourFinder(result);
    const feature = finder.featureAt(x, y);
    if (feature === known) return 'same';
    return feature < 0 ? null : finder.around(feature);
  },

  component(seeds: number[]): ComponentView {
    return viewComponent(result, seeds);
  },

  async conflict(n: number): Promise<Explained> {
    const explanation = await explainConflict(result, n);
    const { title, sentence, features } = explanation;
    return {
      title,
      sentence,
      features: [...features],
      highlight: highlightSet(result, n, explanation),
    };
  },

  stitch(n: number): Explained {
    const { sentence, feature, avoided } = explainStitch(result, n);
    const features = [...new Set([feature, ...avoided.map((other) => other.feature)])];
    const gaps = avoided.map(({ gap }) => ({ segment: gap, clash: true }));
    const highlight = { loops: outlineFeatures(result.features, features), clash: false, gaps };
    return { title: `Stitch ${n + 1}`, sentence, features, highlight };
  },

  triage(solved: boolean): Promise<Triage> {
    const { layout, cell, layers } = subject;
    const keys = layers.map(({ key }) => key);
    return triage(result, solved, { locator: new Locator(layout, cell), keys });
  },

  applyWaivers(waivers: readonly Waiver[], nmPerUnit: number): Int32Array {
    return grouperOf(result).applyWaivers(waivers, nmPerUnit);
  },

  async report(about: ReportSubject, grids: Grids): Promise<string> {
    const limits = { ...api.limits(grids), contacts: (contacts ??= otherShapes(subject)) };
    return htmlReport(result, await api.triage(about.solved), about, limits);
  },

  changes(baseline: Baseline, nmPerUnit: number): Changes {
    return findChanges(baseline, result, nmPerUnit);
  },

  limits(grids: Grids): FixLimits {
    measure ??= measureLayer(result.features.shapes);
    return fixLimits(measure, result.report.features, result.rules, grids);
  },

  fixes(n: number, limits: FixLimits, onFound: (fixes: Fix[]) => void): Promise<Fix[]> {
    contacts ??= otherShapes(subject);
    return suggestFixes(result, n, { ...limits, contacts, onFound });
  },

  /** The smallest fix of conflict `n` that can be made in this placed cell. */
  async cellFix(n: number, cell: string, grids: Grids): Promise<CellFix | null> {
    const limits = { ...api.limits(grids), contacts: (contacts ??= otherShapes(subject)) };
    const open = { ...subject, keys: subject.layers.map(({ key }) => key), targetOf };
    for (const fix of await suggestFixes(result, n, limits)) {
      const found = await fixInCell(result, fix, cell, open, limits);
      if (found) return found;
    }
    return null;
  },

  /** Null where the groups cannot all hold on so few masks. */
  sweep(rules: Rules): Promise<SweepPoint | null> {
    return sweepPoint(currentTarget(), rules).catch((error: unknown) => {
      if (error instanceof InputError && subject.marks.some((mark) => 'group' in mark)) return null;
      throw error;
    });
  },

  trial(rules: Rules, options: SolveOptions): Promise<Trial> {
    return trySolver(currentTarget(), rules, options);
  },

  async steps(rules: Rules, options: SolveOptions): Promise<Walkthrough> {
    return moved(await walkThrough(currentTarget(), rules, options));
  },

  async spread(limits: FixLimits, timeLimit?: number): Promise<SpreadEdit> {
    const { layout, cell, layers } = subject;
    contacts ??= otherShapes(subject);
    const spread = await spreadWires(result, { ...limits, contacts }, { timeLimit });
    return editOfSpread(
      spread,
      new Map(layers.map(({ key }) => [key, flatten(layout, cell, [key])])),
    );
  },

  couplingCurves(rules: Rules, limit: number): Promise<Curves> {
    return couplingCurves(currentTarget(), rules, limit);
  },

  compensate(rules: Rules, driver: Point, shift: number): Promise<Compensation> {
    return compensateNet(currentTarget(), rules, driver, shift);
  },

  heatMap(extent: Shapes, masks: Shapes[], rules: Rules): HeatMap {
    return heatMapOf(measureDensity(extent, masks, rules));
  },
};

export type InspectorApi = typeof api;
expose(api);
