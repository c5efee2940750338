import { expect, test } from 'vitest';
import { fromBoxes } from '../geometry/booleans.ts';
import { createCell, createLayout } from './layout.ts';
import { readLayerNumber, renumberLayer } from './renumber-layer.ts';

function layoutOn(layer: string) {
  const shapes = fromBoxes([[0, 0, 9, 1]]);
  const drawn = { outlines: { [layer]: [[0, 0, 9, 0, 9, 1, 0, 1]] }, dimensions: [] };
  const cell = createCell('TOP', {
    shapes: new Map([
      [layer, shapes],
      ['3/0', shapes],
    ]),
    labels: [{ layer, text: 'A', x: 0, y: 0 }],
    properties: [{ owner: layer, index: 0, attribute: 1, value: 'net' }],
    wires: [
      {
        layer,
        width: 1,
        points: [
          { x: 0, y: 0 },
          { x: 8, y: 0 },
        ],
      },
    ],
    pattern: { name: 'drawn', values: {}, layer, drawn },
  });
  return createLayout('TOP', 1, [cell], { [layer]: 'Metal' });
}

test('all that is on a layer follows it to its new number', () => {
  expect(renumberLayer(layoutOn('1/0'), '1/0', '7/2')).toEqual(layoutOn('7/2'));
});

test('a layer number is read with or without its datatype, up to 16 bits', () => {
  const texts = ['5', ' 05 / 2 ', '65536', '1/65536', '-1', '1.5', ''];
  expect(texts.map(readLayerNumber)).toEqual(['5/0', '5/2', null, null, null, null, null]);
});
