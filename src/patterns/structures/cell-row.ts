import type { Box } from '../../geometry/shapes.ts';
import { Random } from '../../optimize/random.ts';
import { alongX, boxAt, length, structure, whole, WIDTH, SEED, insistOnGap } from '../structure.ts';

/** Each box joins two grid points. The rails are on rows 0 and 6. */
const CELLS: Box[][] = [
  [
    [0, 2, 0, 4],
    [0, 1, 1, 1],
    [1, 1, 1, 5],
    [0, 5, 1, 5],
  ],
  [
    [0, 2, 0, 4],
    [0, 5, 0, 6],
    [1, 1, 1, 5],
    [1, 1, 2, 1],
    [2, 2, 2, 4],
    [2, 5, 2, 6],
  ],
  [
    [0, 0, 0, 1],
    [0, 2, 0, 4],
    [1, 2, 1, 4],
    [0, 5, 2, 5],
    [2, 1, 2, 5],
    [3, 2, 3, 4],
    [3, 0, 3, 1],
  ],
  [
    [0, 1, 0, 5],
    [0, 3, 1, 3],
    [1, 1, 3, 1],
    [1, 5, 3, 5],
    [2, 2, 2, 4],
    [3, 2, 3, 5],
  ],
];

export const cellRow = structure({
  title: 'Cell row',
  summary: 'Pins and bends between two power rails, as on the first metal of standard cells.',
  parameters: {
    pitch: length(72, 'Of the grid that the shapes lie on.'),
    width: WIDTH,
    cells: whole(4, 1, 200, 'The number of cells.'),
    seed: SEED,
  },
  draw({ pitch, width, cells, seed }) {
    insistOnGap(pitch, width);
    const random = new Random(seed);
    const onGrid = ([left, bottom, right, top]: Box): Box => [
      left * pitch,
      bottom * pitch,
      right * pitch + width,
      top * pitch + width,
    ];
    const boxes: Box[] = [];
    let column = 0;
    for (let n = 0; n < cells; n++) {
      const shapes = CELLS[random.below(CELLS.length)];
      const [last, flipped] = [Math.max(...shapes.map((box) => box[2])), random.below(2) === 1];
      for (const [left, bottom, right, top] of shapes) {
        const [from, to] = flipped ? [last - right, last - left] : [left, right];
        boxes.push(onGrid([column + from, bottom, column + to, top]));
      }
      column += last + 1;
    }
    const end = (column - 1) * pitch + width;
    return {
      boxes: [...boxes, ...[-width, 6 * pitch].map((y) => boxAt(0, y, end, 2 * width))],
      dimensions: { pitch: alongX(0, -2 * width, pitch) },
    };
  },
});
