// The steps of each process, and what they make of perfect masks.
import { grow, subtract, unite } from '../geometry/booleans.ts';
import { concatShapes, NO_SHAPES, type Shapes } from '../geometry/shapes.ts';
import { runSteps, type Areas, type Step } from '../litho/steps.ts';
import type { ProcessName, ProcessRules } from './table.ts';

const etched = (mask: number, beam = false): Step[] => [
  { kind: 'expose', mask, beam },
  { kind: 'etch', film: 'wires' },
];
const cutBy = (mask: number, beam = false): Step[] => [
  { kind: 'expose', mask, beam },
  { kind: 'cut' },
];
const MANDREL: Step[] = [
  { kind: 'expose', mask: 0 },
  { kind: 'etch', film: 'mandrel' },
];

function forMasks(from: number, count: number, stepsFor: (mask: number) => Step[]): Step[] {
  return Array.from({ length: count - from }, (_, n) => stepsFor(from + n)).flat();
}

/** `count` is the number of masks, e-beam included. */
const STEPS: Record<ProcessName, (count: number, width: number, pitch: number) => Step[]> = {
  masks: (count) => forMasks(0, count, etched),
  'end-cut': () => [...forMasks(0, 2, etched), ...cutBy(2)],
  spacer: (_, width) => [
    ...MANDREL,
    { kind: 'spacer', film: 'spacer', on: 'mandrel', width },
    { kind: 'strip', film: 'mandrel' },
    { kind: 'expose', mask: 1 },
    { kind: 'etch', film: 'wires', blockedBy: 'spacer' },
    { kind: 'strip', film: 'spacer' },
    ...cutBy(2),
    ...cutBy(3, true),
  ],
  'ebeam-hybrid': (count) => [...forMasks(0, count - 1, etched), ...etched(count - 1, true)],
  'sadp-lines': (count, width) => [
    ...MANDREL,
    { kind: 'spacer', film: 'wires', on: 'mandrel', width },
    { kind: 'strip', film: 'mandrel' },
    ...forMasks(1, count, cutBy),
  ],
  'saqp-lines': (count, width, pitch) => [
    ...MANDREL,
    { kind: 'spacer', film: 'spacer', on: 'mandrel', width: pitch - width },
    { kind: 'strip', film: 'mandrel' },
    { kind: 'spacer', film: 'wires', on: 'spacer', width },
    { kind: 'strip', film: 'spacer' },
    ...forMasks(1, count, cutBy),
  ],
};

/** For `count` masks in the order of the process's `maskNames`. */
export function stepsOf({ name, spacerWidth = 0, pitch = 0 }: ProcessRules, count: number): Step[] {
  return STEPS[name](count, Math.floor(spacerWidth), Math.floor(pitch));
}

/** A spacer of even thickness is round at a corner. This one is stepped, within that round. */
export function spacerOf(mandrel: Shapes, width: number): Shapes {
  const corner = Math.floor(width / Math.SQRT2);
  return subtract(
    unite(grow(mandrel, width, 0), grow(mandrel, 0, width), grow(mandrel, corner)),
    mandrel,
  );
}

/** Each mask prints exactly as it is drawn. Only a process that subtracts needs rectilinear shapes. */
export function drawnAreas(masks: readonly Shapes[]): Areas<Shapes> {
  return {
    empty: NO_SHAPES,
    exposed: (mask) => masks[mask],
    unite: (a, b) => concatShapes([a, b]),
    subtract: (a, b) => unite(subtract(unite(a), unite(b))),
    spacer: (on, width) => spacerOf(unite(on), width),
  };
}

/** What the masks of a process leave on the wafer. They are in the order of its `maskNames`. */
export function printedBy(masks: readonly Shapes[], process: ProcessRules): Shapes {
  return runSteps(stepsOf(process, masks.length), drawnAreas(masks));
}
