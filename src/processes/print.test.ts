import { expect, test } from 'vitest';
import { fromBoxes } from '../geometry/booleans.ts';
import { PRESETS } from '../litho/optics.ts';
import { Viewer } from '../litho/view/viewer.ts';
import { pattern } from './pattern.ts';
import { wantedOf } from './patterned.ts';
import { stepsOf } from './steps.ts';

const RULES = {
  masks: 2,
  distance: 70,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 1,
  overlap: 0,
};
const wires = (pitch, count = 16) =>
  Array.from({ length: count }, (_, n) => [n * pitch, 0, n * pitch + pitch / 2, 700]);
const viewer = new Viewer();
let exposures = 0;

function printer(masks, target, steps) {
  const id = String(exposures++);
  const exposure = {
    id,
    masks,
    steps,
    quickOpc: true,
    sample: { id, masks, region: [0, 0, 700, 700] },
  };
  const nominal = {
    scanner: { optics: PRESETS.immersion.optics },
    threshold: null,
    dose: 1,
    focus: 0,
    overlay: [0, 0],
  };
  const subject = {
    ...nominal,
    exposure,
    target: { id, shapes: target },
    nmPerUnit: 1,
    window: [100, 150, 700, 550],
    pixel: 2,
  };
  return (conditions = {}, y = 350) => {
    const { profile, defects } = viewer.view({ ...subject, ...conditions }, 'print', [
      190,
      y,
      640,
      y,
    ]);
    const lengths = (isWire) =>
      profile.runs.filter((run) => run.isWire === isWire).map(({ length }) => length);
    return { gaps: lengths(false), widths: lengths(true), defects };
  };
}

async function printerOf(name, boxes) {
  const result = await pattern({ shapes: fromBoxes(boxes) }, RULES, { name });
  return printer(result.masks, wantedOf(result), stepsOf(result.process, result.masks.length));
}

const spread = (lengths) => Math.max(...lengths) - Math.min(...lengths);

test.each(['sadp-lines', 'saqp-lines'])(
  'under %s the gaps walk with the dose, and not with the overlay',
  async (name) => {
    const print = await printerOf(name, wires(50));
    const [nominal, overdosed, shifted] = [
      print(),
      print({ dose: 1.1 }),
      print({ overlay: [6, 0] }),
    ];
    expect(nominal.defects).toEqual([]);
    expect(spread(overdosed.gaps)).toBeGreaterThan(spread(nominal.gaps) + 8);
    expect(shifted.gaps).toEqual(nominal.gaps);
    // Each line is a spacer, whatever its mandrel does.
    for (const width of overdosed.widths) expect(width).toBeCloseTo(25, 0);
  },
);

test('under LELE the gaps walk by twice the overlay', () => {
  const masks = [0, 1].map((mask) => fromBoxes(wires(64).filter((_, n) => n % 2 === mask)));
  const print = printer(masks, fromBoxes(wires(64)));
  const [nominal, shifted] = [print().gaps, print({ overlay: [6, 0] }).gaps];
  shifted.forEach((gap, n) => expect(Math.abs(gap - nominal[n])).toBeCloseTo(6, 0));
  expect(spread(shifted)).toBeGreaterThan(10);
});

test('a cut that is out of place nicks its neighbour', async () => {
  const boxes = wires(64, 12).flatMap((box, n) =>
    n === 6 ? [box.with(3, 320), box.with(1, 380)] : [box],
  );
  const print = await printerOf('sadp-lines', boxes);
  expect(Math.min(...print().widths)).toBeCloseTo(32, 0);
  expect(
    Math.min(...print({ overlay: [26, 0] }).widths.filter((width) => width > 15)),
  ).toBeLessThan(27);
});

test('e-beam shapes print as drawn, however fine, at any dose and focus', () => {
  const fine = fromBoxes(wires(24, 30));
  const print = printer(
    [fromBoxes([[0, 900, 700, 960]]), fine],
    fine,
    stepsOf({ name: 'ebeam-hybrid' }, 2),
  );
  const { gaps, defects } = print({ dose: 1.2, focus: 80 });
  expect(defects).toEqual([]);
  expect(gaps.length).toBeGreaterThan(15);
  for (const gap of gaps) expect(gap).toBeCloseTo(12, 1);
});
