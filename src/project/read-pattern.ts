import type { Field } from '../formats/json.ts';
import { InputError } from '../jobs/input-error.ts';
import { DRAWN, PARAMETER_NAME, type Dimension, type Pattern } from '../layout/pattern.ts';
import { MAX_COORDINATE } from '../layout/units.ts';
import { parametersOf, refuseValue } from '../patterns/parameters.ts';
import { pointsOf } from '../patterns/ranges.ts';

type ReadLayer = (field: Field, key?: string) => string;

const coordinate = (field: Field): number => field.whole(-MAX_COORDINATE, MAX_COORDINATE);

/** Its cell holds the shapes, so nothing is drawn here. */
export function readPattern(field: Field, readLayer: ReadLayer): Pattern {
  const [name, values, sweep] = [field.get('name').text(), field.get('values'), field.get('sweep')];
  const pattern: Pattern = {
    name,
    layer: readLayer(field.get('layer')),
    values: Object.fromEntries(values.keys().map((key) => [key, values.get(key).number(0)])),
    ...(!sweep.absent && {
      sweep: sweep.list((range) => ({
        key: range.get('key').text(),
        from: range.get('from').number(0),
        to: range.get('to').number(0),
        step: range.get('step').positive(),
      })),
    }),
    ...(field.get('oneExposure').or(false).flag() && { oneExposure: true }),
    ...(name === DRAWN && { drawn: readDrawn(field.get('drawn'), readLayer) }),
  };
  if (pattern.sweep?.length === 0) throw sweep.expected('one or two ranges');
  try {
    for (const [key, parameter] of Object.entries(parametersOf(pattern)))
      refuseValue(key, parameter, pattern.values[key]);
    pointsOf(pattern);
  } catch (error) {
    throw error instanceof InputError ? field.fault(error.message) : error;
  }
  return pattern;
}

function readDrawn(drawn: Field, readLayer: ReadLayer): Pattern['drawn'] {
  const layers = drawn.get('outlines');
  const outlines = layers
    .keys()
    .map((key) => [readLayer(layers, key), layers.get(key).list(readOutline)]);
  const dimensions = drawn.get('dimensions').list(readDimension);
  if (dimensions.length === 0) throw drawn.get('dimensions').expected('one or more dimensions');
  return { outlines: Object.fromEntries(outlines), dimensions };
}

function readOutline(outline: Field): number[] {
  const xy = outline.list(coordinate);
  if (xy.length < 6 || xy.length % 2 === 1) throw outline.expected('three or more x, y pairs');
  return xy;
}

function readDimension(dimension: Field): Dimension {
  const key = dimension.get('key').text();
  if (!PARAMETER_NAME.test(key))
    throw dimension.get('key').expected('a name of letters and digits');
  const from = coordinate(dimension.get('from'));
  return {
    key,
    axis: dimension.get('axis').oneOf(['x', 'y']),
    from,
    to: dimension.get('to').whole(from + 1, MAX_COORDINATE),
    at: coordinate(dimension.get('at')),
  };
}
