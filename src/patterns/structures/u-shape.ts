import { alongX, alongY, boxAt, length, structure, WIDTH } from '../structure.ts';

export const uShape = structure({
  title: 'U',
  summary: 'A wire that ends inside a U.',
  parameters: {
    gap: length(30, 'From the sides of the U to the wire.'),
    tipGap: length(40, 'From the foot of the U to the line end.'),
    width: WIDTH,
    length: length(280, 'The length of the arms.'),
  },
  draw({ gap, tipGap, width, length: long }) {
    const span = 3 * width + 2 * gap;
    const boxes = [
      boxAt(0, -width, span, width),
      ...[0, span - width].map((x) => boxAt(x, 0, width, long)),
      boxAt(width + gap, tipGap, width, long),
    ];
    return {
      boxes,
      dimensions: {
        gap: alongX(width, (tipGap + long) / 2, gap),
        tipGap: alongY(span / 2, 0, tipGap),
        width: alongX(0, 0.9 * long, width),
        length: alongY(span + 2 * width, 0, long),
      },
    };
  },
});
