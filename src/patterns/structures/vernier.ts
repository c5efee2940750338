import type { Box } from '../../geometry/shapes.ts';
import {
  alongX,
  alongY,
  boxAt,
  insistOnGap,
  length,
  repeat,
  structure,
  whole,
  WIDTH,
} from '../structure.ts';

export const vernier = structure({
  title: 'Overlay vernier',
  summary: 'Two combs of slightly different pitch. The teeth that line up show the overlay error.',
  parameters: {
    gap: length(30, 'Between the tips of the two combs.'),
    step: length(4, 'How much longer the upper pitch is.'),
    pitch: length(128, 'Of the lower comb.'),
    width: WIDTH,
    teeth: { ...whole(7, 3, 99, 'The number of teeth on each comb.'), step: 2 },
    length: length(100, 'The length of each tooth.'),
  },
  draw({ gap, step, pitch, width, teeth, length: long }) {
    insistOnGap(pitch, width);
    const half = (teeth - 1) / 2;
    const comb = (apart: number, teethY: number, spineY: number): Box[] => [
      boxAt(-half * apart, spineY, 2 * half * apart + width, width),
      ...repeat(teeth, (n) => [boxAt((n - half) * apart, teethY, width, long)]),
    ];
    return {
      boxes: [...comb(pitch, -long, -long - width), ...comb(pitch + step, gap, gap + long)],
      dimensions: {
        gap: alongY(width / 2, 0, gap),
        pitch: alongX(0, -long / 2, pitch),
        length: alongY(-pitch / 2, gap, long),
      },
    };
  },
});
