import type { Segment } from '../geometry/distance.ts';
import { rectangles, ShapesBuilder } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import type { LayerShapes } from '../layout/layer-shapes.ts';
import type { Pattern, Values } from '../layout/pattern.ts';
import { toCoordinate, toUnits } from '../layout/units.ts';
import { parametersOf, refuseValue, structureOf } from './parameters.ts';
import { stretchAxis } from './stretch.ts';

/** One copy of a pattern, in database units. */
interface Drawn {
  shapes: LayerShapes;
  /** Lines as long as their parameters. The second end moves as the value grows. */
  dimensions: { key: string; line: Segment }[];
}

/** Lengths are rounded to database units. It throws an `InputError` for values that do not fit. */
export function drawPattern(pattern: Pattern, values: Values, nmPerUnit: number): Drawn {
  const inUnits = Object.fromEntries(
    Object.entries(parametersOf(pattern)).map(([key, parameter]) => {
      refuseValue(key, parameter, values[key]);
      if (!parameter.isLength) return [key, values[key]];
      const units = Math.round(toUnits(values[key], nmPerUnit));
      if (units === 0 && parameter.least > 0)
        throw new InputError(`The ${key} must be at least the database unit, ${nmPerUnit} nm.`);
      return [key, units];
    }),
  );
  if (pattern.drawn) return stretched(pattern.drawn, inUnits);
  const { boxes, dimensions } = structureOf(pattern.name).draw(inUnits);
  return {
    shapes: new Map([[pattern.layer, rectangles(Int32Array.from(boxes.flat(), toCoordinate))]]),
    dimensions: Object.entries(dimensions).map(([key, line]) => ({ key, line: line! })),
  };
}

function stretched(
  { outlines, dimensions }: NonNullable<Pattern['drawn']>,
  lengths: Values,
): Drawn {
  const all = Object.values(outlines).flat();
  const [x, y] = (['x', 'y'] as const).map((name, axis) =>
    stretchAxis(
      all.flatMap((xy) => xy.filter((_, at) => at % 2 === axis)),
      dimensions.filter((each) => each.axis === name),
      (key) => lengths[key],
    ),
  );
  const shapes = Object.entries(outlines).map(([layer, list]) => {
    const builder = new ShapesBuilder();
    for (const xy of list)
      builder.addPolygon(xy.map((value, at) => toCoordinate((at % 2 === 0 ? x : y)(value))));
    return [layer, builder.build()] as const;
  });
  return {
    shapes: new Map(shapes),
    dimensions: dimensions.map(({ key, axis, from, to, at }) => ({
      key,
      line: axis === 'x' ? [x(from), y(at), x(to), y(at)] : [x(at), y(from), x(at), y(to)],
    })),
  };
}
