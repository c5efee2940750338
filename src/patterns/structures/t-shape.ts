import { alongX, boxAt, length, structure, WIDTH } from '../structure.ts';

export const tShape = structure({
  title: 'T',
  summary: 'A junction, with a wire in each of its corners.',
  parameters: {
    gap: length(30, 'From the T to the wires in its corners.'),
    width: WIDTH,
    length: length(200, 'The length of the stem, and of each arm.'),
  },
  draw({ gap, width, length: long }) {
    const boxes = [
      boxAt(-long, -width, 2 * long + width, width),
      boxAt(0, 0, width, gap + long),
      ...[-gap - width, width + gap].map((x) => boxAt(x, gap, width, long)),
    ];
    return {
      boxes,
      dimensions: {
        gap: alongX(width, gap + 0.7 * long, gap),
        width: alongX(0, gap + 0.3 * long, width),
        length: alongX(width, -2 * width, long),
      },
    };
  },
});
