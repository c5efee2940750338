import { expect, test } from 'vitest';
import { boxesOf, fromBoxes } from '../../geometry/booleans.ts';
import { regionShapes } from '../../geometry/regions.ts';
import { concatShapes, ShapesBuilder } from '../../geometry/shapes.ts';
import { diffShapes } from '../../layout/patch.ts';
import { Random } from '../../optimize/random.ts';
import { randomWires } from '../../testing/random-shapes.ts';
import { check } from '../check.ts';
import { decompose } from '../decompose.ts';
import { LiveDecomposer } from '../live.ts';
import { costOf } from '../rules.ts';
import { mergeReports } from './merge-reports.ts';
import { anchorsOf, masksAt } from './previous-masks.ts';
import { solveWindow } from './quick.ts';
import { cutWindow } from './window.ts';

const RULES = { masks: 2, distance: 7, stitches: true, stitchWeight: 0.1, minPiece: 2, overlap: 2 };
const countsOf = (report) => [
  report.features,
  report.conflicts.count,
  report.stitches.count,
  report.spacingErrors.count,
];

function edited(boxes, random) {
  const i = random.below(boxes.length);
  const [dx, dy] = [random.below(25) - 12, random.below(25) - 12];
  const moved = boxes[i].map((value, c) => value + (c % 2 ? dy : dx));
  return [boxes.with(i, moved), boxes.with(i, moved), boxes.toSpliced(i, 1), [...boxes, moved]][
    random.below(4)
  ];
}

test.each([1, 2, 3, 4])(
  'a quick answer counts as the whole check does, and at rest costs what a fresh solve does: seed %i',
  async (seed) => {
    const random = new Random(seed);
    const rules = {
      ...RULES,
      masks: 2 + (seed % 2),
      ...(seed > 2 && { minSpacing: 3, endWidth: 6, endDistance: 10 }),
    };
    // One polygon: a rail with a finger every 16 units.
    const fingers = Array.from({ length: 24 }, (_, n) => 384 - 16 * n).flatMap((x) => [
      x,
      -9,
      x,
      -5,
      x - 4,
      -5,
      x - 4,
      -9,
    ]);
    const rail = new ShapesBuilder()
      .addPolygon([-10, -13, 400, -13, 400, -9, ...fingers, -10, -9])
      .build();
    const history = [boxesOf(randomWires(random, 45, 40))];
    const live = new LiveDecomposer();
    let solved = concatShapes([rail, fromBoxes(history[0])]);
    let base = (await live.update({ shapes: solved }, rules)).decomposition;
    const seen = { windows: 0, kept: 0, rests: 0 };
    for (let step = 0; step < 60; step++) {
      if (history.length > 1 && random.below(5) === 0) history.pop();
      else history.push(edited(history.at(-1), random));
      const shapes = concatShapes([rail, fromBoxes(history.at(-1))]);
      const window = cutWindow(base, [{ shapes, pin: 0 }], diffShapes(solved, shapes), []);
      const quick = window && (await solveWindow(window));
      const report = quick && mergeReports(base.report, window, quick);
      if (quick && window.reshaped.length === 0) {
        const stays = [...base.colouring.keys()].filter(
          (p) => !window.freed.includes(base.graph.featureOf[p]),
        );
        const masks = quick.seen.masks.map((own, mask) =>
          concatShapes([
            own,
            ...stays
              .filter((p) => base.colouring[p] === mask)
              .map((p) => regionShapes(base.pieces, p)),
          ]),
        );
        const whole = check(shapes, masks, rules);
        expect([step, whole.lostArea + whole.addedArea, ...countsOf(report)]).toEqual([
          step,
          0,
          ...countsOf(whole),
        ]);
        seen.windows++;
      }
      if (random.below(3) > 0) continue;
      solved = shapes;
      base = (await live.update({ shapes }, rules, { seen: quick?.seen })).decomposition;
      const fresh = await decompose({ shapes }, rules);
      if (base.proof === 'complete' && fresh.proof === 'complete') {
        expect(base.cost).toBe(fresh.cost);
        seen.rests++;
      }
      if (!quick || costOf(report.conflicts.count, report.stitches.count, rules) !== base.cost)
        continue;
      const shown = masksAt(quick.seen.masks, anchorsOf(base));
      if (shown.every((mask, p) => mask < 0 || mask === base.colouring[p])) seen.kept++;
    }
    expect(seen.windows).toBeGreaterThan(30);
    expect(seen.rests).toBeGreaterThan(5);
    expect(seen.kept).toBeGreaterThan(3);
  },
);
