import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CommandLine } from '../testing/command-line.ts';
import { checkRoutes } from '../testing/route-check.ts';

const cli = new CommandLine();
const read = (name) => readFileSync(join(cli.folder, name), 'utf8');

test('a generated case is routed, written, routed again from its files, and checked', async () => {
  const made = await cli.json(
    'route --generate 80 --distance 80 --method baseline -o a.def --lef-output a.lef',
  );
  expect(made).toMatchObject({ method: 'baseline', masks: 2, nets: 80, unrouted: 0 });
  expect(made.conflicts).toBeGreaterThan(0);
  expect(checkRoutes(read('a.def'), [read('a.lef')])).toEqual({
    open: [],
    faults: [],
    wirelength: made.wirelength,
  });
  const checked = await cli.json(
    'check a.def --lef a.lef --mask-layer metal1/1 --mask-layer metal1/2 --distance 80',
  );
  expect(checked.conflicts).toBe(made.layers[0].conflicts);

  const again = await cli.json('route a.def --lef a.lef --distance 80 -o b.gds');
  expect(again).toMatchObject({ method: 'double', unrouted: 0, conflicts: 0 });
  expect(again.backups.added).toBeGreaterThan(0);
  const masks = await cli.json('check b.gds --mask-layer 1/1 --mask-layer 1/2 --distance 80');
  expect(masks).toMatchObject({ conflicts: 0, stitches: again.layers[0].stitches });
  expect(masks.features).toBeGreaterThan(80);
});

test('a net that cannot be routed is named', async () => {
  await cli.run('route --generate 5 --distance 80 -o c.def --lef-output c.lef');
  cli.save('d.def', Buffer.from(read('c.def').replace(/(- n2\.1 .*)\+ PLACED [^;]*/, '$1')));
  const { status, stdout, stderr } = await cli.run('route d.def --lef c.lef --distance 80');
  expect([status, stdout]).toEqual([0, expect.stringContaining('4 of 5 routed')]);
  expect(stderr).toContain('d.def: net "n2" is not routed: n2.1 is not placed.');
});

test.each([
  ['route --distance 80', 'Give either a DEF or --generate'],
  ['route --generate 5 --distance 80 --method triple --masks 2', 'routes for 3 masks, not 2'],
  ['route --generate 5 --distance 9000', 'Choose a smaller one'],
  ['route --generate 5 --distance 80 --optics euv', '--optics needs --repair'],
])('%s is refused', async (words, message) => {
  expect(await cli.run(words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
