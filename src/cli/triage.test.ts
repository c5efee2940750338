import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { writeWaivers } from '../formats/waivers.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { outlineOf, type Box } from '../geometry/shapes.ts';
import { maskLayout } from '../layout/mask-layout.ts';
import { CommandLine } from '../testing/command-line.ts';

const cli = new CommandLine();
const RULES = '--masks 2 --distance 40 --no-stitches';

function triangle(x: number, top: number): Box[] {
  return [
    [x, 0, x + 20, 20],
    [x + 40, 0, x + 60, 20],
    [x + 20, 40, x + 40, top],
  ];
}

function waiver(top: number, note: string) {
  const shapes = fromBoxes(triangle(0, top));
  const features = [0, 1, 2].map((i) => ({ loops: [[...outlineOf(shapes, i)]], partial: false }));
  return { note, conflicts: 1, pattern: { reach: 40, features } };
}

beforeAll(async () => {
  const shapes = fromBoxes([...triangle(0, 60), ...triangle(500, 60), ...triangle(1000, 90)]);
  cli.save('a.gds', maskLayout([shapes], { cellName: 'A<b>', layerNumber: 4, nmPerUnit: 1 }));
  cli.save('some.json', Buffer.from(writeWaivers([waiver(60, '<script>alert(1)</script>')])));
  cli.save('all.json', Buffer.from(writeWaivers([waiver(60, ''), waiver(90, '')])));
  await cli.json(`decompose a.gds ${RULES} -o masks.gds`);
});

test('--groups counts the conflicts of each pattern', async () => {
  expect(await cli.json(`decompose a.gds ${RULES} --groups`)).toMatchObject({
    conflicts: 3,
    groups: [{ count: 2, cells: { 'A<b>': 2 } }, { count: 1 }],
  });
  expect(await cli.json(`decompose a.gds ${RULES}`)).not.toHaveProperty('groups');
});

test('check passes only when every conflict is waived, and is not clean even then', async () => {
  const [some, all] = [
    await cli.run('check masks.gds --json --waivers some.json'),
    await cli.run('check masks.gds --json --waivers all.json'),
  ];
  expect([some.status, all.status]).toEqual([1, 0]);
  expect(JSON.parse(some.stdout)).toMatchObject({ conflicts: 3, waived: 2, clean: false });
  expect(JSON.parse(all.stdout)).toMatchObject({ conflicts: 3, waived: 3, clean: false });
  expect((await cli.run('check masks.gds --waivers all.json --min-spacing 30')).status).toBe(1);
});

test('the report holds the verdict, the groups and the notes, as text', async () => {
  await cli.json(`decompose a.gds ${RULES} --waivers some.json --report r.html`);
  const html = readFileSync(join(cli.folder, 'r.html'), 'utf8');
  for (const text of ['Not clean', 'distance 40 nm', '3 conflicts in 2 patterns', '2 waived: &'])
    expect(html).toContain(text);
  expect(html.match(/Fix: (move|pull).*?\d+ nm \w+, for 1 fewer conflict\./g)).toHaveLength(2);
  expect(html).not.toMatch(/<script|<b>|src=|href=/);
  expect(html.match(/<svg/g)).toHaveLength(2);
});
