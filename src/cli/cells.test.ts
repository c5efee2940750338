import { expect, test } from 'vitest';
import { placedDesign } from '../examples/placed-design.ts';
import { CommandLine } from '../testing/command-line.ts';
import { withFingers } from '../testing/placing.ts';

const cli = new CommandLine();
const { def, lefs } = placedDesign(5, 56, 3).design;
const RULES = '--layer metal1 --distance 80 --no-stitches';

function saveDesign() {
  cli.save('chip.def', Buffer.from(def));
  cli.save('cells.lef', Buffer.from(lefs[0]));
}

test('place writes a DEF that needs no more mending, and masks that check recounts', async () => {
  saveDesign();
  const { before, after } = await cli.json(
    `place chip.def --lef cells.lef ${RULES} -o new.def --masks-output new.gds`,
  );
  expect([before.conflictsBetweenCells, after.conflictsBetweenCells]).toEqual([5, 0]);
  expect((await cli.json(`place new.def --lef cells.lef ${RULES}`)).before).toEqual(after);
  const [number] = Object.keys((await cli.json('info new.gds')).layers)[0].split('/');
  const masks = [1, 2, 3].map((mask) => `--mask-layer ${number}/${mask}`).join(' ');
  expect((await cli.json(`check new.gds ${masks} --distance 80`)).conflicts).toBe(
    after.nativeConflicts,
  );
});

test('place keeps middle-of-line fingers apart', async () => {
  saveDesign();
  cli.save('mol.lef', Buffer.from(withFingers(placedDesign(5, 56, 3), 3).design.lefs[0]));
  const { before, after } = await cli.json(`place chip.def --lef mol.lef ${RULES} --mol-layer mol`);
  expect([before.fingerCliques > 0, after.fingerCliques]).toEqual([true, 0]);
});

test('audit says the same of a LEF alone as of the design that uses it', async () => {
  saveDesign();
  const alone = await cli.json(`audit cells.lef ${RULES}`);
  expect(alone).toEqual(await cli.json(`audit chip.def --lef cells.lef ${RULES}`));
  expect((await cli.run(`audit cells.lef ${RULES}`)).stdout).toMatch(
    /LATCH .*Four features, all near/,
  );
});

test('a DEF without its LEF is refused, naming a macro', async () => {
  saveDesign();
  const { status, stderr } = await cli.run(`place chip.def ${RULES}`);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/error: chip.def: No LEF defines the macro .*MUX2/),
  ]);
});
