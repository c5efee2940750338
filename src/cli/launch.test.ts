import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { oddCycle } from '../examples/patterns.ts';
import { rectangles } from '../geometry/shapes.ts';
import { createCell, createLayout } from '../layout/layout.ts';
import { CommandLine } from '../testing/command-line.ts';

const cli = new CommandLine();

test('the code cache is used again, replaced if damaged, and not needed', async () => {
  cli.save('cycle.gds', oddCycle());
  const folder = join(dirname(cli.main), 'stitchwork');
  const expectAnswer = async () => {
    const { stdout, ...rest } = await cli.run('decompose cycle.gds --masks 2 --distance 80 --json');
    expect([JSON.parse(stdout).conflicts, rest]).toEqual([1, { status: 0, stderr: '' }]);
  };
  await expectAnswer();
  const path = join(folder, readdirSync(folder)[0]);
  const written = statSync(path).mtimeMs;
  await expectAnswer();
  expect(statSync(path).mtimeMs).toBe(written);

  const damaged = readFileSync(path).fill(7, 5000, 90_000);
  writeFileSync(path, damaged);
  await expectAnswer();
  expect(readFileSync(path).equals(damaged)).toBe(false);

  rmSync(folder, { recursive: true });
  writeFileSync(folder, 'a file where the folder should be');
  await expectAnswer();
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C ends a long run of HiGHS with an answer, and a time limit says that it did',
  async () => {
    const boxes = Array.from({ length: 144 }, (_, i) => [72 * (i % 12), 72 * Math.floor(i / 12)]);
    const grid = rectangles(Int32Array.from(boxes.flatMap(([x, y]) => [x, y, x + 32, y + 32])));
    const top = createCell('GRID', { shapes: new Map([['1/0', grid]]) });
    cli.save('grid.gds', createLayout('L', 1, [top]));
    const words = 'decompose grid.gds --distance 120 --solver ilp --json --time-limit';
    const child = cli.start(`${words} 600`);
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    // By the end of this run, the other one is inside HiGHS too.
    expect((await cli.run(`${words} 2`)).stderr).toContain('The time limit ended the search');
    child.kill('SIGINT');
    const [stdout, stderr, [status]] = await ended;
    expect([status, stderr]).toEqual([0, expect.stringContaining('Interrupted')]);
    expect(JSON.parse(stdout)).toMatchObject({ features: 144, optimal: false });
  },
);
