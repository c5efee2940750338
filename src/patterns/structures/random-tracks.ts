import type { Box } from '../../geometry/shapes.ts';
import { Random } from '../../optimize/random.ts';
import {
  alongX,
  alongY,
  insist,
  insistOnGap,
  length,
  PITCH,
  repeat,
  structure,
  whole,
  WIDTH,
  SEED,
} from '../structure.ts';

export const randomTracks = structure({
  title: 'Random tracks',
  summary: 'Wires of random length on parallel tracks, as a router leaves them.',
  parameters: {
    pitch: { ...PITCH, value: 76 },
    gap: length(40, 'The least gap between line ends.'),
    width: WIDTH,
    tracks: whole(8, 1, 100, 'The number of tracks.'),
    length: length(900, 'The length of each track.'),
    seed: SEED,
  },
  draw({ pitch, gap, width, tracks, length: long, seed }) {
    if (tracks > 1) insistOnGap(pitch, width);
    insist(long >= 3 * width, 'The length must be at least three widths.');
    insist(
      tracks * long <= 100_000 * width,
      'The tracks may be at most 100,000 widths long in all.',
    );
    const boxes = repeat(tracks, (track) => {
      // Each track has a generator of its own, so that a sweep moves the wires and does not shuffle them.
      const random = new Random(seed * 128 + track);
      const wires: Box[] = [];
      for (let x = Math.min(random.below(4) * width, long - 3 * width); x + 3 * width <= long;) {
        const end = Math.min(long, x + (3 + random.below(12)) * width);
        wires.push([x, track * pitch, end, track * pitch + width]);
        x = end + gap + random.below(3) * width;
      }
      return wires;
    });
    return {
      boxes,
      dimensions: { pitch: alongY(-width, 0, pitch), length: alongX(0, -width, long) },
    };
  },
});
