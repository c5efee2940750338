import { beforeAll, expect, test } from 'vitest';
import { CommandLine } from '../testing/command-line.ts';

const cli = new CommandLine();

beforeAll(() =>
  cli.run('pattern lines-with-cuts --set width=25 --set pitch=50 --set cut=45 -o lines.gds'),
);

test('lines and cuts are written, checked, corrected and printed by their steps', async () => {
  const made = await cli.json(
    'decompose lines.gds --process saqp-lines --cut-masks 3 --distance 80 -o masks.gds',
  );
  expect(made).toMatchObject({
    clean: true,
    pitch: 50,
    spacerWidth: 25,
    cutLength: 45,
    extension: 0,
  });
  const { cuts, extension, dummyLength, maskNames } = made;
  expect(await cli.json('check masks.gds')).toMatchObject({
    clean: true,
    cuts,
    extension,
    dummyLength,
    maskNames,
  });

  const [plain, corrected] = await Promise.all([
    cli.json('simulate lines.gds --quick-opc --pixel 2'),
    cli.json('opc masks.gds --pixel 2 -o corrected.gds'),
  ]);
  expect(plain.bridges).toBeGreaterThan(0);
  expect(corrected.defects).toEqual([]);
  expect((await cli.json('simulate masks.gds --mask corrected.gds --pixel 2')).l2).toBe(
    corrected.l2,
  );
});
