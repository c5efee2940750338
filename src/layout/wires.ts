import { concatShapes, type Point, type Shapes } from '../geometry/shapes.ts';
import type { LayerShapes } from './layer-shapes.ts';
import type { Wire } from './layout.ts';
import { locateShapes } from './patch.ts';
import { wireThrough } from './reshape.ts';
import type { Transform } from './transform.ts';
import { toCoordinate } from './units.ts';

const outlines = new WeakMap<Wire, Shapes>();

export function wireOutline(wire: Wire): Shapes {
  if (!outlines.has(wire)) outlines.set(wire, wireThrough(wire.points, wire.width));
  return outlines.get(wire)!;
}

function byLayer(wires: readonly Wire[]): [layer: string, wires: Wire[]][] {
  const layers = new Set(wires.map(({ layer }) => layer));
  return [...layers].map((key) => [key, wires.filter(({ layer }) => layer === key)]);
}

export function wireOutlines(wires: readonly Wire[]): LayerShapes {
  return new Map(
    byLayer(wires).map(([layer, list]) => [layer, concatShapes(list.map(wireOutline))]),
  );
}

/** The wires whose outlines are among the shapes. No shape counts for two. */
export function wiresAmong(wires: readonly Wire[], shapes: LayerShapes): Wire[] {
  return byLayer(wires).flatMap(([layer, list]) => {
    if (!shapes.has(layer)) return [];
    const places = locateShapes(shapes.get(layer)!, concatShapes(list.map(wireOutline)));
    return list.filter((_, i) => places[i] >= 0);
  });
}

/** The width stays. Under a stretch, the centre line goes where the outline still fills its stretched box. */
export function transformWire(wire: Wire, t: Transform): Wire {
  // An odd width has its centre line half a unit above and to the right of its points.
  const half = (wire.width % 2) / 2;
  const moved = wire.points.map(({ x, y }) => ({
    x: t.xx * (x + half) + t.xy * (y + half) + t.x,
    y: t.yx * (x + half) + t.yy * (y + half) + t.y,
  }));
  const fitted = (axis: keyof Point, scale: number): number[] => {
    const values = moved.map((point) => point[axis]);
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const span = Math.max(0, high - low + (scale - 1) * wire.width);
    const middle = (low + high) / 2;
    const stretch = high > low ? span / (high - low) : 0;
    return values.map((value) => toCoordinate(middle + (value - middle) * stretch - half));
  };
  const [xs, ys] = [fitted('x', Math.hypot(t.xx, t.xy)), fitted('y', Math.hypot(t.yx, t.yy))];
  return { ...wire, points: xs.map((x, i) => ({ x, y: ys[i] })) };
}

/** For a change of database unit, in which the width changes too. */
export function scaleWire({ layer, width, points }: Wire, by: number): Wire {
  const scaled = Math.max(1, Math.round(width * by));
  const place = (value: number): number =>
    toCoordinate((value + (width % 2) / 2) * by - (scaled % 2) / 2);
  return { layer, width: scaled, points: points.map(({ x, y }) => ({ x: place(x), y: place(y) })) };
}
