import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { Random } from '../optimize/random.ts';
import type { Board, Spot } from './board.ts';
import { MOST_NETS } from './methods.ts';

/** Grid points for each net. */
const ROOM = 40;
/** In tracks: how far a net's pins lie from its first, and how near any two pins may come. */
const [SPREAD, APART] = [10, 2];
const NETS_PER_BLOCKAGE = 25;

/** Short nets of two to four pins, and a few blockages, as dense at any size. */
export function generateBoard(count: number, seed: number): Board {
  if (!Number.isInteger(count) || count < 1 || count > MOST_NETS)
    throw new InputError(
      `A generated case has from 1 to ${MOST_NETS.toLocaleString('en')} nets, not ${count}.`,
    );
  const random = new Random(seed);
  const side = Math.max(12, Math.ceil(Math.sqrt(ROOM * count)));
  const taken = new Uint8Array(side * side);
  const take = ([left, bottom, right, top]: Box, margin: number): void => {
    for (let row = Math.max(0, bottom - margin); row <= Math.min(side - 1, top + margin); row++)
      taken.fill(
        1,
        row * side + Math.max(0, left - margin),
        row * side + Math.min(side, right + margin + 1),
      );
  };
  const blockages = Array.from({ length: Math.floor(count / NETS_PER_BLOCKAGE) }, (): Box => {
    const [width, height] = [1 + random.below(3), 1 + random.below(3)];
    const [left, bottom] = [random.below(side - width), random.below(side - height)];
    return [left, bottom, left + width, bottom + height];
  });
  for (const box of blockages) take(box, 1);
  const spotNear = (first?: Spot): Spot => {
    // The reach widens with each miss, so that a crowded corner cannot hold it up.
    for (let reach = SPREAD; ; reach += 0.05) {
      const [column, row] = [0, 1].map((axis) =>
        first
          ? first[axis] + random.below(2 * Math.floor(reach) + 1) - Math.floor(reach)
          : random.below(side),
      );
      if (Math.min(column, row) < 0 || Math.max(column, row) >= side || taken[row * side + column])
        continue;
      take([column, row, column, row], APART - 1);
      return [column, row];
    }
  };
  const nets = Array.from({ length: count }, (_, n) => {
    const first = spotNear();
    const more = [1, 1, 1, 1, 1, 1, 1, 2, 2, 3][random.below(10)];
    return {
      name: `n${n + 1}`,
      pins: [first, ...Array.from({ length: more }, () => spotNear(first))],
    };
  });
  return { columns: side, rows: side, nets, blockages };
}
