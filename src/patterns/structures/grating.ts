import {
  alongX,
  alongY,
  boxAt,
  insistOnGap,
  length,
  PITCH,
  repeat,
  structure,
  whole,
  WIDTH,
} from '../structure.ts';

export const grating = structure({
  title: 'Grating',
  summary: 'Parallel wires on one pitch.',
  parameters: {
    pitch: PITCH,
    width: WIDTH,
    count: whole(7, 1, 500, 'The number of wires.'),
    length: length(420, 'The length of each wire.'),
  },
  draw({ pitch, width, count, length: long }) {
    if (count > 1) insistOnGap(pitch, width);
    return {
      boxes: repeat(count, (n) => [boxAt(n * pitch, 0, width, long)]),
      dimensions: {
        pitch: alongX(0, 0.75 * long, pitch),
        width: alongX(0, 0.25 * long, width),
        length: alongY((count - 0.5) * pitch + width / 2, 0, long),
      },
    };
  },
});
