import { ShapesBuilder, type Shapes } from '../geometry/shapes.ts';
import { Random } from '../optimize/random.ts';

const WIDTH = 450;
const SITE = 60_000;
const PER_SITE = 6;

type Path = (t: number) => [x: number, y: number];

/**
 * A photonic-like layer in nanometres, with so many vertices to a shape. Each site has a ring with a
 * bus on either side and a bend round it, or nested bends, or pairs of spirals wound into each other.
 * Gaps are 150 to 400 nm, and no two shapes are alike.
 */
export function curvedShapes(count: number, vertices: number): Shapes {
  const random = new Random(1);
  const builder = new ShapesBuilder();
  const across = Math.ceil(Math.sqrt(count / PER_SITE));
  for (let site = 0; builder.count < count; site++) {
    const origin = [SITE * (site % across), SITE * Math.floor(site / across)];
    const [radius, pitch] = [5000 + random.below(5000), WIDTH + 150 + random.below(250)];
    for (const path of [ringWithBuses, nestedBends, spirals][site % 3](radius, pitch))
      if (builder.count < count) builder.addPolygon(outline(path, origin, vertices >> 1));
  }
  return builder.build();
}

function polar(radius: number, angle: number): [number, number] {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

function arc(radius: number, from: number, to: number): Path {
  return (t) => polar(radius, from + t * (to - from));
}

/** The ring is split, and its two couplers end near each other: an odd cycle. */
function ringWithBuses(radius: number, pitch: number): Path[] {
  const slit = (pitch - WIDTH) / (radius + pitch) / 2;
  const bus =
    (side: number): Path =>
    (t) => [
      40_000 * (t - 0.5),
      side * (radius + 2 * pitch + 2000 * (1 + Math.cos(2 * Math.PI * t))),
    ];
  return [
    arc(radius, 0.1, 2 * Math.PI - 0.1),
    arc(radius + pitch, 0.5, Math.PI - slit),
    arc(radius + pitch, Math.PI + slit, 2 * Math.PI - 0.5),
    arc(radius - pitch, 1, 2 * Math.PI - 1),
    bus(1),
    bus(-1),
  ];
}

function nestedBends(radius: number, pitch: number): Path[] {
  return Array.from({ length: PER_SITE }, (_, n) => arc(radius + n * pitch, 0, 1.5 * Math.PI));
}

function spirals(radius: number, pitch: number): Path[] {
  const turns = 2;
  return Array.from({ length: PER_SITE }, (_, n) => (t) => {
    const inner = radius + (n >> 1) * (2 * turns + 3) * pitch;
    return polar(inner + 2 * turns * pitch * t, Math.PI * (2 * turns * t + (n & 1)));
  });
}

function outline(path: Path, [left, bottom]: number[], steps: number): number[] {
  const xy: number[] = [];
  for (let n = 0; n < 2 * steps; n++) {
    const t = Math.min(n, 2 * steps - 1 - n) / (steps - 1);
    const [[x, y], [aheadX, aheadY]] = [path(t), path(t + 1e-6)];
    const aside = (n < steps ? WIDTH : -WIDTH) / 2 / Math.hypot(aheadX - x, aheadY - y);
    xy.push(
      Math.round(left + x + aside * (aheadY - y)),
      Math.round(bottom + y - aside * (aheadX - x)),
    );
  }
  return xy;
}
