import { alongX, alongY, boxAt, length, structure, WIDTH } from '../structure.ts';

export const isolatedLine = structure({
  title: 'Isolated line',
  summary: 'One wire with no neighbour.',
  parameters: {
    width: WIDTH,
    length: length(420, 'The length of each wire.'),
  },
  draw({ width, length: long }) {
    return {
      boxes: [boxAt(0, 0, width, long)],
      dimensions: { width: alongX(0, long / 4, width), length: alongY(3 * width, 0, long) },
    };
  },
});
