import { boxAround } from '../../geometry/boxes.ts';
import { ORIENTATIONS, type Macro, type Orientation, type Placement } from './model.ts';

/** As an instance has it: mirrored about the x axis first, then turned anticlockwise. */
export function turnOf(orientation: Orientation): { mirrored: boolean; angle: number } {
  const index = ORIENTATIONS.indexOf(orientation);
  return { mirrored: index >= 4, angle: 90 * (index & 3) };
}

/** Turns points about the origin, then moves them. */
export function placePoints(xy: readonly number[], { x, y, orientation }: Placement): number[] {
  const index = ORIENTATIONS.indexOf(orientation);
  const placed: number[] = [];
  for (let at = 0; at < xy.length; at += 2) {
    const sign = index & 2 ? -1 : 1;
    const u = sign * xy[at];
    const v = (index & 4 ? -sign : sign) * xy[at + 1];
    if (index & 1) placed.push(x - v, y + u);
    else placed.push(x + u, y + v);
  }
  return placed;
}

/** What takes a macro's figures to a component's place, for `placePoints`. */
export function originOf({ width, height }: Macro, { x, y, orientation }: Placement): Placement {
  const [left, bottom] = boxAround(placePoints([0, 0, width, height], { x: 0, y: 0, orientation }));
  return { x: x - left, y: y - bottom, orientation };
}

/** The placement that undoes another. */
export function inverseOf({ x, y, orientation }: Placement): Placement {
  const back = orientation === 'W' ? 'E' : orientation === 'E' ? 'W' : orientation;
  const [dx, dy] = placePoints([-x, -y], { x: 0, y: 0, orientation: back });
  return { x: dx, y: dy, orientation: back };
}
