import type { Decomposition, Prepared } from '../decompose/decomposition.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { ProcessReport } from './check.ts';
import { layerNames, type ProcessRules } from './table.ts';

/** What a process gives the checker. */
export interface Drawn {
  colouring: Uint8Array;
  masks: Shapes[];
  /** With the defaults that it chose. */
  process?: ProcessRules;
  /** No split without a conflict has fewer shots. */
  leastShots?: number;
}

/** With e-beam for what is left, the cost and its bound are in shots. */
export interface Patterned extends Decomposition {
  process: ProcessRules;
  report: ProcessReport;
}

export function isPatterned(result: Decomposition | null): result is Patterned {
  return result !== null && 'process' in result;
}

/** What a conflict is on: "mask 2", or a layer of the process. */
export function nameOfMask(result: Decomposition, mask: number): string {
  if (!isPatterned(result)) return `mask ${mask + 1}`;
  const name = layerNames(result.process, result.rules.masks)[mask].toLowerCase();
  return name === 'between spacers' ? 'trim' : name;
}

/** Lines are not coloured, so which wires are near each other does not matter. */
export function withoutEdges<T extends Prepared>(prepared: T): T {
  const none = new Int32Array(0);
  return {
    ...prepared,
    graph: { ...prepared.graph, conflictEdges: none, selfEdges: none, clauses: undefined },
  };
}

/** What a result's masks should leave on the wafer. Lines keep their extensions and dummies. */
export function wantedOf(result: Decomposition): Shapes {
  return (isPatterned(result) && result.report.lines?.wafer) || result.features.shapes;
}
