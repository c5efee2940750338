import { describe, expect, test } from 'vitest';
import { listFindings } from '../../decompose/check/findings.ts';
import { boxesOf, fromBoxes, subtract, unite } from '../../geometry/booleans.ts';
import { Random } from '../../optimize/random.ts';
import { checkProcess } from '../check.ts';
import { pattern } from '../pattern.ts';

const RULES = {
  masks: 2,
  distance: 25,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 1,
  overlap: 0,
};
const SIZES = { spacerWidth: 10, pitch: 20, cutLength: 10 };

function randomWires(random, tracks, length) {
  return Array.from({ length: tracks }).flatMap((_, track) => {
    const wires = [];
    for (let x = random.below(40); x < length;) {
      const end = x + 30 + random.below(90);
      wires.push([x, 20 * track, end, 20 * track + 10]);
      x = end + 10 + random.below(60);
    }
    return wires;
  });
}

/** Along the middle of a track, a unit at a time: the stretches that no cut covers. */
function linesLeft(cuts, y, from, to) {
  const runs = [];
  for (let x = from; x < to; x++) {
    if (cuts.some((box) => box[0] <= x && x < box[2] && box[1] <= y && y < box[3])) continue;
    if (runs.at(-1)?.[1] === x) runs.at(-1)[1]++;
    else runs.push([x, x + 1]);
  }
  return runs;
}

describe.each(['sadp-lines', 'saqp-lines'])('%s', (name) => {
  test.each([1, 2, 3])(
    'with %i cut masks, each wire is whole and alone on its piece of line',
    async (cutMasks) => {
      for (let seed = 1; seed <= 4; seed++) {
        const wires = randomWires(new Random(seed), 7, 400);
        const upright = seed % 2 === 0;
        const turn = ([a, b, c, d]) => (upright ? [b, a, d, c] : [a, b, c, d]);
        const { masks, report } = await pattern({ shapes: fromBoxes(wires.map(turn)) }, RULES, {
          name,
          cutMasks,
          cutLength: 10,
        });
        const cuts = masks.slice(1).flatMap(boxesOf).map(turn);
        let extension = 0;
        for (const [from, bottom, to] of wires) {
          const run = linesLeft(cuts, bottom + 5, -200, 800).find(([a, b]) => a <= from && to <= b);
          expect(
            wires.filter((other) => other[1] === bottom && other[0] < run[1] && other[2] > run[0]),
          ).toHaveLength(1);
          extension += run[1] - run[0] - (to - from);
        }
        expect([report.lostArea, report.lines.extension]).toEqual([0, extension]);
        if (cutMasks === 3) expect(listFindings(report.conflicts)).toEqual([]);
      }
    },
  );
});

test('on small layouts, no places of the cuts on one mask extend the wires less', async () => {
  let slid = 0;
  for (let seed = 1; seed <= 30; seed++) {
    // Three wires whose left ends are in line, so that only the cuts at their right ends matter.
    const random = new Random(seed);
    const ends = [0, 1, 2].map(() => 100 + random.below(45));
    const clash = (a, b, apart) =>
      a !== b && Math.hypot(Math.max(0, Math.abs(a - b) - 10), 20 * (apart - 1)) < 25;
    let least = Infinity;
    for (let code = 0; code < 51 ** 3; code++) {
      const [i, j, k] = [code % 51, Math.floor(code / 51) % 51, Math.floor(code / 2601)];
      const [a, b, c] = [ends[0] + i, ends[1] + j, ends[2] + k];
      if (!clash(a, b, 1) && !clash(b, c, 1) && !clash(a, c, 2) && (a !== c || ends[1] <= a))
        least = Math.min(least, i + j + k);
    }
    const shapes = fromBoxes(ends.map((end, n) => [0, 20 * n, end, 20 * n + 10]));
    const { report } = await pattern({ shapes }, RULES, {
      name: 'sadp-lines',
      cutMasks: 1,
      ...SIZES,
    });
    expect([seed, report.conflicts.count, report.lines.extension]).toEqual([seed, 0, least]);
    slid += least;
  }
  expect(slid).toBeGreaterThan(300);
});

test('wires that lines cannot make, and a missing cut, are reported by place', async () => {
  const good = [
    [0, 0, 100, 10],
    [130, 0, 300, 10],
    [0, 20, 300, 30],
    [0, 40, 300, 50],
  ];
  const bad = [
    [0, 65, 100, 75],
    [150, 60, 300, 90],
    [0, 120, 100, 130],
    [90, 130, 100, 170],
  ];
  const target = fromBoxes([...good, ...bad]);
  const { report, masks, process } = await pattern({ shapes: target }, RULES, {
    name: 'sadp-lines',
  });
  expect(
    listFindings(report.maskRuleErrors)
      .map(({ rule, gap }) => [rule, ...gap])
      .toSorted(),
  ).toEqual([
    ['bentWire', 0, 120, 100, 170],
    ['lineWidth', 150, 60, 300, 90],
    ['offTrack', 0, 65, 100, 75],
  ]);
  const uncut = masks.map((mask, m) =>
    m > 0 ? unite(subtract(mask, fromBoxes([[100, -9, 130, 19]]))) : mask,
  );
  const shorted = checkProcess(fromBoxes(good), uncut, RULES, process);
  expect(listFindings(shorted.maskRuleErrors).map(({ rule }) => rule)).toEqual(['uncutGap']);
});
