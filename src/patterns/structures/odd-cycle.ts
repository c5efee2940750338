import {
  alongX,
  alongY,
  boxAt,
  insist,
  length,
  repeat,
  structure,
  whole,
  WIDTH,
} from '../structure.ts';

export const oddCycle = structure({
  title: 'Odd cycle',
  summary: 'A ring of wires, which two masks cannot colour without a stitch.',
  parameters: {
    gap: length(30, 'From each wire to the next.'),
    count: { ...whole(5, 3, 99, 'The number of wires in the ring.'), step: 2 },
    width: WIDTH,
    length: length(200, 'The length of each wire, and the height inside the ring.'),
  },
  draw({ gap, count, width, length: long }) {
    // One wire closes the left side, and an arm of the last lower wire closes the right.
    const [perRow, height] = [(count - 1) / 2, long + gap];
    const right = perRow * (long + gap) - gap;
    insist(long > width, 'The length must be more than the width.');
    const rows = repeat(perRow, (n) =>
      [0, width + height].map((y) => boxAt(n * (long + gap), y, long, width)),
    );
    return {
      boxes: [
        ...rows,
        boxAt(-gap - width, 0, width, height + 2 * width),
        boxAt(right - width, width, width, long),
      ],
      dimensions: {
        gap: alongY(right - width / 2, width + long, gap),
        width: alongY(long / 2, 0, width),
        length: alongX(0, height + 3 * width, long),
      },
    };
  },
});
