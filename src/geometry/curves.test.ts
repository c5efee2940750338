import { expect, test } from 'vitest';
import { Random } from '../optimize/random.ts';
import { curvedShapes } from '../testing/curves.ts';
import { areaOfPaths, clip, pathOf } from './clip.ts';
import { gapBetweenEdges, gapSegment, isWithin, lengthSquared } from './distance.ts';
import { EdgeTree } from './edge-tree.ts';
import { boxAhead, edgesOfLoop, outlineAhead, shapeAhead } from './edges.ts';
import { outlineOf } from './shapes.ts';
import { signedArea, simpleLoop } from './simple-loop.ts';

test('the gap between two curves is the least over all pairs of their edges', () => {
  const shapes = curvedShapes(18, 150);
  for (let i = 0; i < 17; i++) {
    let least = Infinity;
    for (const e of edgesOfLoop(outlineOf(shapes, i)))
      for (const f of edgesOfLoop(outlineOf(shapes, i + 1)))
        least = Math.min(least, Math.sqrt(lengthSquared(gapBetweenEdges(e, f))));
    expect(Math.sqrt(lengthSquared(gapSegment(shapes, i, shapes, i + 1)))).toBeCloseTo(least, 5);
    expect(isWithin(shapes, i, shapes, i + 1, least + 0.01)).toBe(true);
    expect(isWithin(shapes, i, shapes, i + 1, least - 0.01)).toBe(false);
  }
});

test('a tree of edges finds what lies ahead of an edge, as trying them all does', () => {
  const shapes = curvedShapes(2, 150);
  const tree = new EdgeTree(outlineOf(shapes, 1));
  const sorted = (found) => found.map(({ gap }) => String(gap)).sort();
  const counts = edgesOfLoop(outlineOf(shapes, 0)).map((edge) => {
    const found = outlineAhead(edge, tree, boxAhead(edge, 700), 700);
    expect(sorted(found)).toEqual(sorted(shapeAhead(edge, shapes, 1, 700)));
    return found.length;
  });
  expect(Math.max(...counts)).toBeGreaterThan(1);
});

test('an outline that is taken as simple has the area that Clipper gives it', () => {
  const random = new Random(3);
  const curves = curvedShapes(18, 200);
  let simple = 0;
  for (let n = 0; n < 3000; n++) {
    const xy =
      n < 18
        ? outlineOf(curves, n)
        : Int32Array.from({ length: 2 * (4 + (n % 5)) }, () => 1000 * random.below(4));
    const loop = simpleLoop(xy);
    if (n < 18) expect(loop).not.toBeNull();
    if (!loop) continue;
    simple++;
    expect(signedArea(loop)).toBe(areaOfPaths(clip('Union', [pathOf(xy)])));
  }
  expect(simple).toBeGreaterThan(200);
  expect(simple).toBeLessThan(2000);
});
