import {
  alongX,
  boxAt,
  insist,
  insistOnGap,
  length,
  repeat,
  whole,
  type Drawing,
} from '../structure.ts';

export const VIA_PARAMETERS = {
  pitch: length(72, 'From one via to the next in a row.'),
  size: length(32, 'The side of each via.'),
  columns: whole(4, 1, 100, 'Vias in a row.'),
  rows: whole(4, 1, 100, 'Rows of vias.'),
};

type Key = keyof typeof VIA_PARAMETERS;

/** Rows are `rise` apart, and every second one is moved by `shift`. */
export function drawVias(
  { pitch, size, columns, rows }: Record<Key, number>,
  rise: number,
  shift: number,
): Drawing<Key> {
  insistOnGap(pitch, size, 'size');
  insist(rise > size, 'The pitch is so small that the rows touch.');
  return {
    boxes: repeat(rows, (row) =>
      repeat(columns, (n) => [boxAt(n * pitch + (row % 2) * shift, row * rise, size, size)]),
    ),
    dimensions: {
      pitch: alongX(0, -size, pitch),
      size: alongX((columns - 1) * pitch, -size, size),
    },
  };
}
