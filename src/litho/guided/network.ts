// A small convolutional network that scores one mask's picture. A colouring's score is the sum
// over its masks, so it does not depend on their order, and a picture may be of any size.
import { grown } from '../../geometry/boxes.ts';
import { coverageOf, gridOver } from '../grid.ts';
import { matrix, multiply, transposed, type Matrix } from '../numeric/matrix.ts';
import type { Rects } from '../rects.ts';
import type { Box } from '../../geometry/shapes.ts';

/** Each is followed by a ReLU, but the last, whose output is summed. */
const LAYERS = [
  { size: 5, stride: 2, inputs: 1, outputs: 8 },
  { size: 3, stride: 2, inputs: 8, outputs: 16 },
  { size: 3, stride: 1, inputs: 16, outputs: 16 },
  { size: 1, stride: 1, inputs: 16, outputs: 1 },
];
/** In pitches. The margin lets the network see past the outermost features. */
const PICTURE = { pixel: 1 / 4, margin: 2.5 };

/** Per layer: the rows and columns of its weights. The last row is the bias. */
export const WEIGHT_SHAPES = LAYERS.map(({ size, inputs, outputs }) => [
  size * size * inputs + 1,
  outputs,
]);

/** Channels lie side by side in each pixel. */
export interface Picture {
  values: Float32Array;
  width: number;
  height: number;
}

/** `bounds` holds all the masks that are to be compared. */
export function pictureOf(mask: Rects, bounds: Box, pitch: number): Picture {
  const grid = gridOver(grown(bounds, PICTURE.margin * pitch), PICTURE.pixel * pitch);
  return { values: coverageOf(mask, grid), width: grid.width, height: grid.height };
}

export interface Pass {
  score: number;
  /** Adds `factor` times the score's slopes by the weights to `sums`. */
  addSlopes: (sums: Float32Array[], factor: number) => void;
}

export function runNetwork(weights: readonly Float32Array[], picture: Picture): Pass {
  const filters = weights.map((values, l) =>
    matrix(WEIGHT_SHAPES[l][0], WEIGHT_SHAPES[l][1], values),
  );
  const pictures = [picture];
  const patches = LAYERS.map(({ size, stride }, l) => {
    const input = pictures[l];
    const [width, height] = [input.width, input.height].map(
      (side) => Math.floor((side - size) / stride) + 1,
    );
    const rows = matrix(width * height, filters[l].rows);
    rows.data.fill(1);
    eachRun(l, input, width, height, (inPicture, inPatches, length) => {
      for (let i = 0; i < length; i++) rows.data[inPatches + i] = input.values[inPicture + i];
    });
    const { data: values } = multiply(rows, filters[l]);
    if (l < LAYERS.length - 1)
      for (let i = 0; i < values.length; i++) values[i] = Math.max(0, values[i]);
    pictures.push({ values, width, height });
    return rows;
  });
  const { values: last } = pictures.at(-1)!;
  return {
    score: last.reduce((sum, value) => sum + value, 0),
    addSlopes(sums, factor) {
      let slopes: Matrix = matrix(
        last.length,
        1,
        last.map(() => factor),
      );
      for (let l = LAYERS.length - 1; l >= 0; l--) {
        transposed(multiply(transposed(slopes), patches[l])).data.forEach(
          (slope, i) => (sums[l][i] += slope),
        );
        if (l === 0) return;
        const { data: byPatch } = multiply(slopes, transposed(filters[l]));
        const { values, width, height } = pictures[l];
        const byInput = new Float32Array(values.length);
        eachRun(
          l,
          pictures[l],
          pictures[l + 1].width,
          pictures[l + 1].height,
          (inPicture, inPatches, length) => {
            for (let i = 0; i < length; i++)
              if (values[inPicture + i] > 0) byInput[inPicture + i] += byPatch[inPatches + i];
          },
        );
        slopes = matrix(width * height, LAYERS[l].inputs, byInput);
      }
    },
  };
}

/** Pairs each row of each filter's window with its place in the matrix of patches. */
function eachRun(
  layer: number,
  input: Picture,
  width: number,
  height: number,
  visit: (inPicture: number, inPatches: number, length: number) => void,
): void {
  const { size, stride, inputs } = LAYERS[layer];
  const length = size * inputs;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      for (let row = 0; row < size; row++)
        visit(
          ((y * stride + row) * input.width + x * stride) * inputs,
          (y * width + x) * (size * length + 1) + row * length,
          length,
        );
}
