import { boxAround, touches } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import type { Board, Spot } from './board.ts';

// Each edit gives the board itself where it would change nothing, or is not allowed.

/** Indices into a board's nets, and into that net's pins. */
export interface PinIndex {
  net: number;
  pin: number;
}

export function pinAt({ nets }: Board, [column, row]: Spot): PinIndex | undefined {
  for (const [net, { pins }] of nets.entries()) {
    const pin = pins.findIndex((spot) => spot[0] === column && spot[1] === row);
    if (pin >= 0) return { net, pin };
  }
  return undefined;
}

export function blockageAt({ blockages }: Board, spot: Spot): number {
  return blockages.findLastIndex((box) => touches(box, [...spot, ...spot]));
}

export function isOn({ columns, rows }: Board, [column, row]: Spot): boolean {
  return column >= 0 && row >= 0 && column < columns && row < rows;
}

export function isFree(board: Board, spot: Spot): boolean {
  return isOn(board, spot) && !pinAt(board, spot) && blockageAt(board, spot) < 0;
}

function withPins(board: Board, net: number, pins: Spot[]): Board {
  const nets = board.nets.toSpliced(
    net,
    1,
    ...(pins.length > 0 ? [{ ...board.nets[net], pins }] : []),
  );
  return { ...board, nets };
}

export function movePin(board: Board, { net, pin }: PinIndex, to: Spot): Board {
  return isFree(board, to) ? withPins(board, net, board.nets[net].pins.with(pin, to)) : board;
}

/** To the net with that index, or else to a new one. */
export function addPin(board: Board, spot: Spot, net?: number): Board {
  if (!isFree(board, spot)) return board;
  if (net !== undefined) return withPins(board, net, [...board.nets[net].pins, spot]);
  const names = new Set(board.nets.map(({ name }) => name));
  let number = names.size + 1;
  while (names.has(`n${number}`)) number++;
  return { ...board, nets: [...board.nets, { name: `n${number}`, pins: [spot] }] };
}

/** It is clipped to the board, and may not cover a pin. */
export function addBlockage(board: Board, from: Spot, to: Spot): Board {
  const [left, bottom, right, top] = boxAround([...from, ...to]);
  const box: Box = [
    Math.max(0, left),
    Math.max(0, bottom),
    Math.min(board.columns - 1, right),
    Math.min(board.rows - 1, top),
  ];
  const covers = board.nets.some(({ pins }) =>
    pins.some((spot) => touches(box, [...spot, ...spot])),
  );
  return covers || box[0] > box[2] || box[1] > box[3]
    ? board
    : { ...board, blockages: [...board.blockages, box] };
}

export function erase(board: Board, spot: Spot): Board {
  const [found, blockage] = [pinAt(board, spot), blockageAt(board, spot)];
  if (found) return withPins(board, found.net, board.nets[found.net].pins.toSpliced(found.pin, 1));
  return blockage < 0 ? board : { ...board, blockages: board.blockages.toSpliced(blockage, 1) };
}
