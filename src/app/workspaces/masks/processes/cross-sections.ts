// Runs a process's own steps on a few wires, and cuts through the wafer after each.
import { boxesOf, fromBoxes, intersect, unite } from '../../../../geometry/booleans.ts';
import type { Shapes } from '../../../../geometry/shapes.ts';
import { runSteps, type Film, type Step } from '../../../../litho/steps.ts';
import { drawnAreas, stepsOf } from '../../../../processes/steps.ts';
import { maskNamesOf, type ProcessName, type ProcessRules } from '../../../../processes/table.ts';

/** From and to along the cut, which is `SECTION_WIDTH` long. */
type Stretch = [number, number];

/** Each `colour` is a place in the palette's masks. */
export interface Stage {
  caption: string;
  /** What stands on the wafer. */
  blocks: { colour: number; at: Stretch[] }[];
  /** Where light or the beam falls. */
  exposed?: { colour: number; at: Stretch[]; beam?: boolean };
}

export const SECTION_WIDTH = 170;

/** Wires are 10 wide and 10 apart. */
const WIRE = 10;
const track = (n: number, margin = 0): Stretch => [
  WIRE * (2 * n + 1) - margin,
  WIRE * (2 * n + 2) + margin,
];
const TRACKS = [0, 1, 2, 3, 4, 5, 6, 7];
const inTurn = (count: number): Stretch[][] =>
  Array.from({ length: count }, (_, mask) =>
    TRACKS.filter((n) => n % count === mask).map((n) => track(n)),
  );
const cutsOn = (count: number): Stretch[][] =>
  [2, 5, 3].slice(0, count - 1).map((n) => [track(n, WIRE / 2)]);

/** What each of so many masks holds along the cut. End-cuts are seen along a track, and all else across the tracks. */
const SAMPLES: Record<ProcessName, (count: number) => Stretch[][]> = {
  masks: inTurn,
  'end-cut': () => [[[10, 110]], [[125, 160]], [[55, 65]]],
  spacer: () => [[0, 2, 4, 6].map((n) => track(n)), [[5, 145]], [track(3, WIRE / 2)], []],
  'sadp-lines': (count) => [
    [0, 2, 4, 6].map((n) => [track(n)[1], track(n + 1)[0]]),
    ...cutsOn(count),
  ],
  'saqp-lines': (count) => [[1, 5].map((n) => [track(n)[0], track(n + 1)[1]]), ...cutsOn(count)],
  'ebeam-hybrid': (count) => inTurn(count),
};

/** Far enough that no spacer round an end reaches the cut. */
const DEPTH = 100;
const COLOURS: Record<Film, number> = { mandrel: 0, spacer: 4, wires: 1 };

function stretchesOf(shapes: Shapes): Stretch[] {
  const cut = intersect(unite(shapes), fromBoxes([[0, 0, SECTION_WIDTH, 1]]));
  return boxesOf(cut).map(([from, , to]) => [from, to]);
}

/** An exposure shares a stage with the step that uses it. `masks` is the number in the rules. */
export function stagesOf(process: Pick<ProcessRules, 'name' | 'cutMasks'>, masks: number): Stage[] {
  const names = maskNamesOf(process, masks);
  const sample = SAMPLES[process.name](names.length);
  const shapes = sample.map((at) => fromBoxes(at.map(([from, to]) => [from, -DEPTH, to, DEPTH])));
  const steps = stepsOf({ ...process, spacerWidth: WIRE, pitch: 2 * WIRE }, names.length);
  const hasSpacers = steps.some(({ kind }) => kind === 'spacer');
  const stages: Stage[] = [];
  /** Without spacers, a wire keeps the colour of its mask. */
  const etched: number[] = [];
  let exposed: Stage['exposed'];
  runSteps(steps, drawnAreas(shapes), (step, wafer) => {
    if (step.kind === 'expose') {
      exposed = { colour: step.mask, at: sample[step.mask], beam: step.beam };
      return;
    }
    if (step.kind === 'etch') etched.push(exposed!.colour);
    const blocks = hasSpacers
      ? Object.entries(COLOURS).map(([film, colour]) => ({
          colour,
          at: stretchesOf(wafer[film as Film]),
        }))
      : etched.map((colour) => ({
          colour,
          at: stretchesOf(intersect(unite(wafer.wires), shapes[colour])),
        }));
    if (exposed?.at.length !== 0)
      stages.push({
        caption: captionOf(step, exposed ? names[exposed.colour] : ''),
        blocks,
        exposed,
      });
    exposed = undefined;
  });
  return stages;
}

function captionOf(step: Exclude<Step, { kind: 'expose' }>, mask: string): string {
  if (step.kind === 'strip') return `The ${step.film}s are stripped.`;
  if (step.kind === 'cut') return `${mask}: what is exposed is etched out of the wires.`;
  if (step.kind === 'spacer')
    return `A film on the walls of the ${step.on}s forms ${step.film === 'wires' ? 'the lines' : 'spacers'}.`;
  if (step.film === 'mandrel') return 'One exposure prints the mandrels.';
  if (step.blockedBy)
    return `${mask}: metal fills all that is exposed and is not ${step.blockedBy}.`;
  return mask === 'E-beam'
    ? 'A beam writes what is left, a rectangle at a time.'
    : `${mask} is exposed in fresh resist, and etched.`;
}
