import { expect, test } from 'vitest';
import { distinctEdges, relabel } from '../geometry/groups.ts';
import { findRegions } from '../geometry/regions.ts';
import { boxOf, shapeCount, ShapesBuilder } from '../geometry/shapes.ts';
import { Random } from '../optimize/random.ts';
import { randomBoxes, randomRules, randomWires } from '../testing/random-shapes.ts';
import { WIRE_RULES } from '../testing/rule-variants.ts';
import { gatherConstraints } from './constraints.ts';
import { cutIntoPieces } from './pieces.ts';
import { repeatedPairs } from './repeated-pairs.ts';
import { findCandidates } from './stitches/candidates.ts';
import { Neighbourhood } from './stitches/neighbourhood.ts';

/** Rows of three cells between rails, at gaps that repeat, with some stray boxes among them. */
function placedCells(random) {
  const cells = [0, 1, 2].map(() => randomWires(random, 5, 4, 2));
  const builder = new ShapesBuilder();
  for (let y = 0; y < 180; y += 60) {
    builder.addRectangle(-20, y - 8, 900, y - 4);
    for (let x = 0; x < 800; x += 36 + 4 * random.below(6)) {
      const cell = cells[random.below(3)];
      for (let i = 0; i < shapeCount(cell); i++) {
        const [left, bottom, right, top] = boxOf(cell, i);
        builder.addRectangle(x + left, y + bottom, x + right, y + top);
      }
    }
  }
  const strays = randomBoxes(random, 12, 180, 6);
  return builder.addRange(strays, 0, 12).build();
}

test.each([{}, { candidates: 'projection' }, { keepOutMargin: 3 }, ...WIRE_RULES])(
  'reused candidates and edges are those found afresh, with %j',
  (more) => {
    let compared = 0;
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(seed);
      const rules = { ...randomRules(random), ...more };
      const shapes = placedCells(random);
      const keepOut = more.keepOutMargin && randomBoxes(random, 20, 180, 5);
      const { regionOf, ...features } = findRegions(shapes);
      const constraints = gatherConstraints({ shapes, keepOut }, features, regionOf, rules);
      const neighbourhood = new Neighbourhood(features, rules);
      const cuts = findCandidates(neighbourhood, constraints, rules, true);
      expect(cuts).toEqual(findCandidates(neighbourhood, constraints, rules));

      const pieces = cutIntoPieces(features, cuts, rules);
      const reused = repeatedPairs(neighbourhood, pieces, cuts);
      if (!reused || cuts.axes.length === 0) continue;
      const swept = relabel(neighbourhood.ruleSet.plainPairs(pieces.shapes), pieces.pieceOf);
      const count = pieces.featureOf.length;
      expect(distinctEdges(reused, count)).toEqual(distinctEdges(swept, count));
      compared++;
    }
    expect(compared).toBeGreaterThan(8);
  },
);
