import { expect, test } from 'vitest';
import fc from 'fast-check';
import { findUncolourable } from './colourable.ts';

test('agrees with trying every colouring', () => {
  const count = 7;
  const pairs = [...Array(count).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b]));
  fc.assert(
    fc.property(fc.subarray(pairs), fc.integer({ min: 1, max: 4 }), (edges, colours) => {
      const colourOf = (code, node) => Math.floor(code / colours ** node) % colours;
      const isColourable = (some) =>
        [...Array(colours ** count).keys()].some((code) =>
          some.every(([a, b]) => colourOf(code, a) !== colourOf(code, b)),
        );
      const nodes = findUncolourable(count, edges.flat(), colours);
      const among = edges.filter((edge) => edge.every((node) => nodes?.includes(node) ?? true));
      expect(isColourable(among)).toBe(nodes === null);
    }),
    { seed: 1, numRuns: 200 },
  );
});
