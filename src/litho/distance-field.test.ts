import { expect, test } from 'vitest';
import { distancesOutside } from './distance-field.ts';

test('distances from two discs are true to a fraction of a pixel', () => {
  const grid = { left: 0, bottom: 0, pixel: 2, width: 60, height: 50 };
  const exact = Float32Array.from({ length: 3000 }, (_, at) => {
    const [x, y] = [2 * (at % 60), 2 * Math.floor(at / 60)];
    return Math.min(Math.hypot(x - 30.3, y - 40) - 17.2, Math.hypot(x - 95, y - 66.6) - 9.5);
  });
  const found = distancesOutside(
    exact.map((nm) => Math.tanh(-nm / 20)),
    grid,
  );
  const errors = [...exact.keys()]
    .filter((at) => exact[at] > 6)
    .map((at) => Math.abs(found[at] - exact[at]));
  expect(Math.max(...errors)).toBeLessThan(0.5);
  expect(exact.every((nm, at) => nm > 0 === found[at] > 0)).toBe(true);
});
