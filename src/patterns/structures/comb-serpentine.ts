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

export const combSerpentine = structure({
  title: 'Comb and serpentine',
  summary: 'A winding wire between two combs, which tests for opens and shorts.',
  parameters: {
    pitch: PITCH,
    width: WIDTH,
    turns: whole(4, 2, 100, 'The number of bends in the serpentine.'),
    length: length(280, 'The length of each tooth.'),
  },
  draw({ pitch, width, turns, length: long }) {
    insistOnGap(pitch, width);
    // The serpentine's legs are on the even tracks, and each bend goes round a tooth.
    const top = long + pitch;
    const legs = repeat(turns + 1, (n) => [
      [2 * n * pitch, pitch, 2 * n * pitch + width, top + width],
    ]);
    const bends = repeat(turns, (n) => {
      const fromBelow = n % 2 === 0;
      return [
        boxAt(2 * n * pitch + width, fromBelow ? top : pitch, 2 * pitch - width, width),
        boxAt((2 * n + 1) * pitch, fromBelow ? width : 2 * pitch, width, long),
      ];
    });
    const spines = [0, top + pitch].map((y) => boxAt(0, y, 2 * turns * pitch + width, width));
    return {
      boxes: [...legs, ...bends, ...spines],
      dimensions: {
        pitch: alongX(0, pitch + 0.6 * long, pitch),
        width: alongX(0, pitch + 0.2 * long, width),
        length: alongY(-width, width, long),
      },
    };
  },
});
