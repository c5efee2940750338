import { groupByKey } from '../../geometry/groups.ts';
import { regionCount, type Regions } from '../../geometry/regions.ts';
import { boxOf, type Box } from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';
import type { ProcessRules } from '../table.ts';

/** Evenly spaced lines. Track `n` has its lower or left side at `origin + n * pitch`. */
export interface Tracks {
  upright: boolean;
  width: number;
  pitch: number;
  origin: number;
  /** Per track: where its wires begin and end, in order. */
  wires: [from: number, to: number][][];
}

const MAX_TRACKS = 1_000_000;

/** Swaps x and y if the lines are upright. So it takes a box to a level one, and back. */
export function levelled([left, bottom, right, top]: Box, upright: boolean): Box {
  return upright ? [bottom, left, top, right] : [left, bottom, right, top];
}

function commonest(values: number[]): number | undefined {
  const counted = [...groupByKey(values, (value) => value)];
  return counted.toSorted(([a, as], [b, bs]) => bs.length - as.length || a - b).at(0)?.[0];
}

function remainder(value: number, pitch: number): number {
  return ((value % pitch) + pitch) % pitch;
}

/** The longest pitch that puts most of these rising sides on a track. Empty tracks make the usual step a multiple of it. */
function findPitch(sides: number[], width: number): number {
  const steps = sides.slice(1).map((side, n) => side - sides[n]);
  const usual = commonest(steps.filter((step) => step > width)) ?? 2 * width;
  const pitches = [1, 2, 3, 4]
    .map((parts) => usual / parts)
    .filter((pitch) => pitch === usual || (Number.isInteger(pitch) && pitch >= 1.5 * width));
  const held = (pitch: number): number =>
    Math.max(
      0,
      ...[...groupByKey(sides, (side) => remainder(side, pitch)).values()].map(
        ({ length }) => length,
      ),
    );
  return pitches.reduce((best, pitch) => (held(pitch) > held(best) ? pitch : best));
}

/** The tracks that most of the straight wires lie on. Other features are left out. */
export function findTracks(features: Regions, process: ProcessRules): Tracks {
  const { starts, shapes } = features;
  const boxes = Array.from({ length: regionCount(features) }, (_, f) => f)
    .filter((f) => starts[f + 1] - starts[f] === 1)
    .map((f) => boxOf(shapes, starts[f]));
  const upright = boxes.reduce((lead, [x0, y0, x1, y1]) => lead + (y1 - y0) - (x1 - x0), 0) > 0;
  const level = boxes.map((box) => levelled(box, upright));
  const width = Math.floor(
    process.spacerWidth ?? commonest(level.map((box) => box[3] - box[1])) ?? 1,
  );
  const fitting = level.filter((box) => box[3] - box[1] === width);
  const sides = [...new Set(fitting.map((box) => box[1]))].toSorted((a, b) => a - b);
  const pitch = Math.floor(process.pitch ?? findPitch(sides, width));
  if (pitch <= width)
    throw new InputError(
      'The pitch must be more than the spacer width, which is the width of the lines.',
    );

  const phaseOf = (box: Box): number => remainder(box[1], pitch);
  const phase = commonest(fitting.map(phaseOf));
  const onTrack = fitting
    .filter((box) => phaseOf(box) === phase)
    .toSorted((a, b) => a[1] - b[1] || a[0] - b[0]);
  const origin = onTrack.at(0)?.[1] ?? 0;
  const count = onTrack.length > 0 ? (onTrack.at(-1)![1] - origin) / pitch + 1 : 0;
  if (count > MAX_TRACKS)
    throw new InputError(`The wires span more than ${MAX_TRACKS.toLocaleString('en')} tracks.`);
  const wires = Array.from({ length: count }, (): [number, number][] => []);
  for (const box of onTrack) wires[(box[1] - origin) / pitch].push([box[0], box[2]]);
  return { upright, width, pitch, origin, wires };
}
