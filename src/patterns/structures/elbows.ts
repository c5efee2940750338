import {
  alongX,
  alongY,
  insistOnGap,
  length,
  PITCH,
  repeat,
  structure,
  whole,
  WIDTH,
} from '../structure.ts';

export const elbows = structure({
  title: 'Elbows',
  summary: 'Nested right-angled bends.',
  parameters: {
    pitch: PITCH,
    width: WIDTH,
    count: whole(5, 1, 100, 'The number of wires.'),
    length: length(180, 'The arms of the innermost wire.'),
  },
  draw({ pitch, width, count, length: long }) {
    if (count > 1) insistOnGap(pitch, width);
    const side = (count - 1) * pitch + width + long;
    const boxes = repeat(count, (n) => {
      const at = n * pitch;
      return [
        [at, at, side, at + width],
        [at, at + width, at + width, side],
      ];
    });
    return {
      boxes,
      dimensions: {
        pitch: alongX(0, side - long / 4, pitch),
        width: alongY(side - long / 4, 0, width),
        length: alongX(side - long, side - long / 2, long),
      },
    };
  },
});
