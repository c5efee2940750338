import { existsSync } from 'node:fs';
import type { Rules } from '../decompose/rules.ts';
import { boundsOf, concatShapes, shiftShapes, type Shapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { layerKey, topCells } from '../layout/layout.ts';
import { toUnits } from '../layout/units.ts';
import { dataFile, readDataLayout } from './data.ts';

/** The path in the data of a layout named without its folder or ending. */
export function benchmarkPath(name: string): string {
  const paths = [`decomposition/iscas/${name}.gds`, `decomposition/iscas/${name}.gds.gz`];
  return paths.find((path) => existsSync(dataFile(path))) ?? `layouts/${name}.gds.gz`;
}

/** A layer of a public layout, with the rules at which published figures are compared. */
export function loadBenchmark(
  name: string,
  distanceNm: number,
  layer?: string,
): { shapes: Shapes; rules: Rules; nmPerUnit: number } {
  const layout = readDataLayout(benchmarkPath(name));
  const shapes = flatten(layout, topCells(layout)[0].name, [layer ?? layerKey(layout.layers[0])]);
  const distance = toUnits(distanceNm, layout.nmPerUnit);
  const minPiece = toUnits(10, layout.nmPerUnit);
  return {
    shapes,
    nmPerUnit: layout.nmPerUnit,
    rules: { masks: 3, distance, stitches: true, stitchWeight: 0.1, minPiece, overlap: 0 },
  };
}

/** Copies side by side, too far apart to interact. Those of another layer take their pitch from `frame`. */
export function tiled(shapes: Shapes, count: number, frame = shapes): Shapes {
  const [left, bottom, right, top] = boundsOf(frame)!;
  const [dx, dy] = [right - left, top - bottom].map((side) => Math.ceil(1.1 * side));
  return concatShapes(
    Array.from({ length: count }, (_, n) =>
      shiftShapes(shapes, (n % 5) * dx, Math.floor(n / 5) * dy),
    ),
  );
}
