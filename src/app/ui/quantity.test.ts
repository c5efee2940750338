import { expect, test } from 'vitest';
import { readQuantity, roundToStep } from './quantity.ts';

test.each([
  ['220+10', 'nm', 230],
  ['0.2um', 'nm', 200],
  [' 2 × (90 + 10 NM) − 0.05 µm ', 'nm', 150],
  ['10-4-3', 'nm', 3],
  ['100/4/5', '', 5],
  ['-2*-3', '', 6],
  ['1e3nm + .5', 'µm', 1.5],
  ['0.1+0.2', '', 0.3],
  ['30 s', 's', 30],
  ['400nm²', 'nm²', 400],
])('%s in a field of "%s" is %d', (text, unit, value) => {
  expect(readQuantity(text, unit)).toBe(value);
});

test('other text is no number', () => {
  const texts = [
    '',
    '1+',
    '(1',
    '1)',
    '1 2',
    '1,5',
    '1/0',
    'nm',
    '3 s',
    '0x10',
    '1.2.3',
    '2 constructor',
  ];
  for (const text of [...texts, '('.repeat(1e5)]) expect(readQuantity(text, 'nm'), text).toBeNaN();
  expect(readQuantity('2um', 's')).toBeNaN();
});

test('rounding goes to the nearest step, and leaves a value on a step alone', () => {
  expect([roundToStep(10.3, 0.25), roundToStep(0.3, 0.1), roundToStep(1.23)]).toEqual([
    10.25, 0.3, 1.23,
  ]);
});
