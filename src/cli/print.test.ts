import { describe, expect, test } from 'vitest';
import { CommandLine } from '../testing/command-line.ts';
import { CONTEST } from '../testing/contest.ts';
import { dataFile, hasData } from '../testing/data.ts';

const cli = new CommandLine();
const glp = (lines) => new TextEncoder().encode(lines.map((line) => `RECT N ${line}\n`).join(''));
const PAIR = glp(['A 0 0 50 400', 'B 70 0 50 400']);

describe.skipIf(!hasData)('with the contest’s kernels', () => {
  const kernels = ['--kernels', dataFile(CONTEST)];
  const clip = (number) => dataFile(`${CONTEST}/clips/M1_test${number}.glp`);

  test('simulate gives the expected figures', async () => {
    const result = await cli.json('simulate', clip(1), ...kernels, '--probe', '424.5,470.5');
    expect(result).toMatchObject({
      l2: 116661,
      pvBand: 42918,
      epeViolations: 85,
      offset: [600, 554],
    });
    expect(result.probes[0].focus).toBeCloseTo(0.209576686414, 7);
  });

  test('ILT beats the published mask, and its picture scores the same again', async () => {
    const { l2, pvBand, epeViolations } = await cli.json(
      'opc --method ilt -o mask.png',
      clip(4),
      ...kernels,
    );
    expect([l2 < 8844, pvBand < 23986, epeViolations]).toEqual([true, true, 0]);
    expect(await cli.json('simulate --mask mask.png', clip(4), ...kernels)).toMatchObject({
      l2,
      pvBand,
    });
  });
});

test('two masks are corrected on two threads, written, and read back', async () => {
  const file = cli.save('pair.glp', PAIR);
  const layers = '--mask-layer A --mask-layer B --pixel 2';
  const corrected = await cli.json(`opc ${layers} --clean-up -o masks.gds`, file);
  expect(corrected.l2).toBeLessThan(corrected.before.l2);
  expect(await cli.json(`simulate ${layers} --mask masks.gds`, file)).toMatchObject({
    l2: corrected.l2,
    bridges: 0,
  });
  expect(await cli.json('simulate --layer A --layer B', file)).toMatchObject({ bridges: 1 });
});

test.each([
  ['simulate --layer A --na 1.5', 'refractive index'],
  ['simulate --layer A --kernels nowhere', 'kernels-focus.json'],
  ['simulate --layer A --mask broken.png', 'broken.png: the picture is cut short'],
  ['opc --layer A --method ilt --clean-up', 'only with OPC-lite'],
  ['opc --mask-layer A --mask-layer B -o two.png', 'one mask, not 2'],
  ['hotspots --layer A', 'no hotspots'],
])('%s is refused', async (words, message) => {
  cli.save('broken.png', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0));
  expect(await cli.run(words, cli.save('pair.glp', PAIR))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('rules are derived from the optics, over a named set, and decompose takes them', async () => {
  const rules = await cli.json('rules iccad2015 --optics immersion --width 50 -o derived.json');
  expect(rules).toMatchObject({ masks: 2, stitches: false, endWidth: 75 });
  expect(rules).not.toHaveProperty('distanceY');
  // No optics resolve a pitch under λ / (NA (1 + σ)).
  expect(50 + rules.distance).toBeGreaterThan(193 / 1.35 / 1.9);
  cli.save('pair.glp', PAIR);
  const split = await cli.json('decompose pair.glp --layer A --layer B --rules derived.json');
  expect(split).toMatchObject({ conflicts: 0, maskAreas: [20000, 20000] });
  expect((await cli.run('rules --width 50')).stderr).toContain('both --optics and --width');
});

test('unified writes the masks that it optimised, under the mask rule', async () => {
  cli.save('contacts.glp', glp([0, 1, 2].map((n) => `A ${120 * n} 0 65 65`)));
  const result = await cli.json('opc contacts.glp --optics dry --guide unified --mask-rule 16');
  expect(result).toMatchObject({ method: 'unified', maskRule: 16, epeViolations: 0, defects: [] });
  expect(result.maskRules).toMatchObject({ widthFaults: 0, spaceFaults: 0 });
  expect(result.l2).toBeLessThan(result.before.l2);
});
