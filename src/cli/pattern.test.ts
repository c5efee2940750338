import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLayout } from '../formats/read.ts';
import { CommandLine } from '../testing/command-line.ts';
import { askKlayout, findKlayout } from '../testing/klayout.ts';

const cli = new CommandLine();
const read = (name) => readFileSync(join(cli.folder, name));

test('a sweep gives its points and thresholds, and writes the matrix and the map', async () => {
  const words =
    'pattern grating --set count=5 --set pitch=30:60:15 --set width=20:30.5:10.5 --distance 70';
  const { sweep, thresholds } = await cli.json(`${words} -o a.oas -o a.gds -o a.csv -o a.svg`);
  expect(sweep.map(({ masksNeeded }) => masksNeeded)).toEqual([3, 2, 2, undefined, 3, 2]);
  expect(sweep[4].values).toEqual({ pitch: 45, width: 30.5, count: 5, length: 420 });
  expect(thresholds.map(({ value, at }) => [at.width, value])).toEqual([
    [20, 45],
    [30.5, 50.5],
  ]);
  for (const name of ['a.gds', 'a.oas']) {
    const { cells } = readLayout(read(name), name).layout;
    expect(cells.map((cell) => cell.name)).toContain('GRATING_pitch45_width30p5');
    expect(cells.flatMap(({ labels }) => labels).length).toBe(5);
  }
  expect(
    (await cli.json('decompose a.gds --cell GRATING_pitch45_width20 --masks 2 --distance 70'))
      .conflicts,
  ).toBe(0);
  expect(
    (await cli.json('decompose a.gds --cell GRATING_pitch30_width20 --masks 2 --distance 70'))
      .conflicts,
  ).toBeGreaterThan(0);
  expect(read('a.csv').toString().split('\r\n')[1]).toBe('30,20,5,420,3,true,0,0,,,');
  expect(read('a.svg').toString()).toContain('Masks needed');
});

test.skipIf(!findKlayout())(
  'KLayout reads the matrix, and keeps its cells and labels',
  async () => {
    await cli.json('pattern tip-to-tip --set gap=20:60:20 --set pitch=60:80:20 -o k.oas');
    const job = { from: join(cli.folder, 'k.oas'), to: join(cli.folder, 'k.gds') };
    expect((await askKlayout('resave.py', job)).tops).toHaveLength(1);
    const [ours, theirs] = ['k.oas', 'k.gds'].map((name) =>
      readLayout(read(name), name)
        .layout.cells.flatMap((cell) => [cell.name, ...cell.labels.map(({ text }) => text)])
        .toSorted(),
    );
    // The top, a cell for each point, and a label for each column and row.
    expect(ours).toHaveLength(1 + 6 + 3 + 2);
    expect(theirs).toEqual(ours);
  },
);

test('a project brings its pattern and its rules', async () => {
  const drawn = {
    outlines: {
      '2/0': [
        [0, 0, 90, 0, 90, 20, 0, 20],
        [99, 0, 200, 0, 200, 20, 99, 20],
      ],
    },
    dimensions: [{ key: 'gap', axis: 'x', from: 90, to: 99, at: 5 }],
  };
  const save = (pattern) => {
    const layout = { nmPerUnit: 1, cells: [{ name: 'A', pattern }] };
    const head = {
      format: 'stitchwork-project',
      version: 2,
      cell: 'A',
      target: [{ layer: '2/0' }],
      rules: { distance: 33 },
    };
    cli.save('p.json', Buffer.from(JSON.stringify({ ...head, layout })));
  };
  const pattern = { name: 'drawn', layer: '2/0', values: { gap: 9 }, drawn };
  save(pattern);
  expect((await cli.run('pattern p.json --set gap=10:50:20')).stdout).toContain(
    'Needs two masks below a gap of 33 nm.',
  );
  save({ ...pattern, values: {} });
  expect((await cli.run('pattern p.json')).stderr).toMatch(
    /p\.json, .*pattern.*The gap must be above 0/,
  );
});

test.concurrent.each([
  ['pattern gratin', 'There is no pattern "gratin"'],
  [
    'pattern grating --set constructor=3',
    'no parameter "constructor". It has: pitch, width, count, length',
  ],
  ['pattern grating --set pitch=1:2', 'KEY=FROM:TO:STEP'],
  ['pattern grating --set pitch=40:90:0', 'step of the pitch must be above 0'],
  ['pattern grating --set pitch=1:900000:0.001', 'at most 2,500 points'],
  ['pattern grating --set count=2.5', 'a whole number from 1 to 500'],
  ['pattern grating --set pitch=10 -o bad.gds', 'The pitch must be more than the width.'],
])('%s is refused', async (words, message) => {
  const { status, stderr } = await cli.run(words);
  expect([status, existsSync(join(cli.folder, 'bad.gds'))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
