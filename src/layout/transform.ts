import type { Point } from '../geometry/shapes.ts';
import type { Instance } from './instances.ts';
import { toCoordinate } from './units.ts';

/** Takes (u, v) to (xx u + xy v + x, yx u + yy v + y). */
export interface Transform {
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;
  readonly x: number;
  readonly y: number;
}

export const IDENTITY: Transform = { xx: 1, xy: 0, yx: 0, yy: 1, x: 0, y: 0 };

/** Where one copy of an instance lands, given where its parent does. */
export function placeCopy(
  parent: Transform,
  instance: Instance,
  column: number,
  row: number,
): Transform {
  const cos = cosine(instance.angle) * instance.magnification;
  const sin = cosine(instance.angle - 90) * instance.magnification;
  const flip = instance.mirrored ? -1 : 1;
  const x = instance.x + column * instance.columnX + row * instance.rowX;
  const y = instance.y + column * instance.columnY + row * instance.rowY;
  return {
    xx: parent.xx * cos + parent.xy * sin,
    xy: flip * (parent.xy * cos - parent.xx * sin),
    yx: parent.yx * cos + parent.yy * sin,
    yy: flip * (parent.yy * cos - parent.yx * sin),
    x: parent.xx * x + parent.xy * y + parent.x,
    y: parent.yx * x + parent.yy * y + parent.y,
  };
}

/** Whether rectangles stay rectangles. Two odd angles may sum to a right one, less float dust. */
export function keepsAxes({ xx, xy }: Transform): boolean {
  return Math.abs(xy) <= 1e-12 * Math.abs(xx) || Math.abs(xx) <= 1e-12 * Math.abs(xy);
}

/** Exact at right angles. */
function cosine(degrees: number): number {
  if (degrees % 90 !== 0) return Math.cos((degrees * Math.PI) / 180);
  const quarter = ((degrees % 360) / 90) & 3;
  return quarter & 1 ? 0 : 1 - quarter;
}

export function transformPoint(t: Transform, { x, y }: Point): Point {
  return { x: toCoordinate(t.xx * x + t.xy * y + t.x), y: toCoordinate(t.yx * x + t.yy * y + t.y) };
}

export function translation(x: number, y: number): Transform {
  return { ...IDENTITY, x, y };
}
