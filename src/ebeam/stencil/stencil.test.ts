import { describe, expect, test } from 'vitest';
import { CellBuilder, LayoutBuilder } from '../../layout/layout-builder.ts';
import { Random } from '../../optimize/random.ts';
import { charactersOfCells } from './from-cells.ts';
import { generateCharacters } from './generate.ts';
import { STENCIL_METHODS } from './methods.ts';
import { planStencil } from './plan.ts';
import { readCharacters } from './read.ts';
import { lengthOf, shortestOrder } from './row-order.ts';
import { Packer } from './sequence-pair.ts';

const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, n) => orders(items.toSpliced(n, 1)).map((rest) => [item, ...rest]));
const subsets = (items) =>
  items.reduce((some, item) => some.flatMap((set) => [set, [...set, item]]), [[]]);
const timesOf = (characters, chosen) =>
  characters[0].repeats.map((_, k) =>
    characters.reduce(
      (sum, each) => sum + each.repeats[k] * (chosen.includes(each) ? 1 : each.shots),
      0,
    ),
  );

function varied(random, count, regions = 2) {
  return Array.from({ length: count }, (_, n) => ({
    name: `C${n}`,
    width: 18 + random.below(8),
    height: 18 + random.below(8),
    ...Object.fromEntries(
      ['left', 'right', 'bottom', 'top'].map((side) => [side, random.below(8)]),
    ),
    shots: 2 + random.below(9),
    repeats: Array.from({ length: regions }, () => random.below(20)),
  }));
}

/** Whether no pattern lies in another's frame, and every frame in the stencil. */
function isLegal(places, { width, height }) {
  const clear = ({ character: a, x, y }, other) =>
    x + a.width - Math.min(a.right, other.character.left) <= other.x ||
    y + a.height - Math.min(a.top, other.character.bottom) <= other.y;
  return places.every(
    (a, n) =>
      Math.min(a.x, a.y, width - a.x - a.character.width, height - a.y - a.character.height) >= 0 &&
      places.slice(0, n).every((b) => a.character !== b.character && (clear(a, b) || clear(b, a))),
  );
}

test('a row takes the shortest of all its orders', () => {
  for (let seed = 0; seed < 150; seed++) {
    const row = varied(new Random(seed), seed % 7);
    const order = shortestOrder(row);
    expect(new Set(order)).toEqual(new Set(row));
    expect(lengthOf(order)).toBe(Math.min(...orders(row).map(lengthOf)));
  }
  const even = [900, 800, 900].map((blank) => ({ width: 2000, left: blank, right: blank }));
  expect(lengthOf(shortestOrder(even))).toBe(4300);
});

test('a sequence pair packs by longest paths', () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = new Random(seed);
    const frames = varied(random, 9);
    const [first, second] = [0, 1].map(() => [...random.shuffle(Int32Array.from(frames.keys()))]);
    const [xs, ys] = [frames.map(() => 0), frames.map(() => 0)];
    second.forEach((b, n) => {
      for (const a of second.slice(0, n)) {
        if (first.indexOf(a) < first.indexOf(b))
          xs[b] = Math.max(
            xs[b],
            xs[a] + frames[a].width - Math.min(frames[a].right, frames[b].left),
          );
        else
          ys[b] = Math.max(
            ys[b],
            ys[a] + frames[a].height - Math.min(frames[a].top, frames[b].bottom),
          );
      }
    });
    const packer = new Packer(frames);
    packer.pack({ first, second });
    expect([[...packer.xs], [...packer.ys]]).toEqual([xs, ys]);
  }
});

describe.each(['rows', 'free'])('%s', (arrangement) => {
  test('every plan is legal and its times add up; sharing pays, and E-BLOW beats greedy', async () => {
    const stencils = [
      { characters: varied(new Random(1), 40), width: 90, height: 80 },
      { characters: generateCharacters(120, 3, arrangement, 2), width: 1e6, height: 12e4 },
    ];
    let gained = 0;
    for (const stencil of stencils) {
      const slowest = {};
      for (const method of Object.keys(STENCIL_METHODS)) {
        const { places, times } = await planStencil(stencil, arrangement, method);
        expect(isLegal(places, stencil), method).toBe(true);
        expect(times).toEqual(
          timesOf(
            stencil.characters,
            places.map(({ character }) => character),
          ),
        );
        slowest[method] = Math.max(...times);
      }
      expect(slowest.greedy).toBeLessThan(slowest.plain);
      expect(slowest['e-blow']).toBeLessThan(slowest.greedy);
      gained += slowest.greedy - slowest.heuristic;
    }
    expect(gained).toBeGreaterThan(0);
  }, 30_000);

  test('without blanks, the most profitable fill a grid', async () => {
    const characters = varied(new Random(3), 12, 1).map((each) => ({
      ...each,
      width: 10,
      height: 10,
      left: 0,
      right: 0,
      bottom: 0,
      top: 0,
    }));
    const best = characters
      .toSorted((a, b) => (b.shots - 1) * b.repeats[0] - (a.shots - 1) * a.repeats[0])
      .slice(0, 6);
    for (const method of Object.keys(STENCIL_METHODS)) {
      const { times } = await planStencil(
        { characters, width: 35, height: 29 },
        arrangement,
        method,
      );
      expect(times, method).toEqual(timesOf(characters, best));
    }
  });
});

test('E-BLOW is near the best subset of eight in one row', async () => {
  let [found, least] = [0, 0];
  for (let seed = 0; seed < 15; seed++) {
    const characters = varied(new Random(seed), 8);
    const fitting = subsets(characters).filter((set) => lengthOf(shortestOrder(set)) <= 80);
    const best = Math.min(...fitting.map((set) => Math.max(...timesOf(characters, set))));
    const time = Math.max(
      ...(await planStencil({ characters, width: 80, height: 25 }, 'rows', 'e-blow')).times,
    );
    expect(time).toBeGreaterThanOrEqual(best);
    [found, least] = [found + time, least + best];
  }
  expect(found / least).toBeLessThan(1.03);
});

test('annealing finds the best of all subsets and sequence pairs of five', async () => {
  for (let seed = 0; seed < 6; seed++) {
    const characters = varied(new Random(seed), 5);
    const stencil = { characters, width: 42, height: 41 };
    const packer = new Packer(characters);
    const fits = (first, second) => {
      packer.pack({ first, second });
      return isLegal(
        first.map((n) => ({ character: characters[n], x: packer.xs[n], y: packer.ys[n] })),
        stencil,
      );
    };
    const fitting = subsets([0, 1, 2, 3, 4]).filter((set) =>
      orders(set).some((a) => orders(set).some((b) => fits(a, b))),
    );
    const best = Math.min(
      ...fitting.map((set) =>
        Math.max(
          ...timesOf(
            characters,
            set.map((n) => characters[n]),
          ),
        ),
      ),
    );
    for (const method of ['heuristic', 'e-blow'])
      expect(
        Math.max(...(await planStencil(stencil, 'free', method)).times),
        `${method} ${seed}`,
      ).toBe(best);
  }
});

test('a stencil that holds nothing is refused', async () => {
  await expect(
    planStencil({ characters: varied(new Random(1), 3), width: 9, height: 9 }, 'rows', 'greedy'),
  ).rejects.toThrow(/stencil size/);
});

test('repeated cells are characters, one for each orientation', () => {
  const [leaf, top, builder] = [new CellBuilder(), new CellBuilder(), new LayoutBuilder()];
  leaf.shapesOn('1/0').addPolygon([10, 0, 60, 0, 60, 20, 30, 20, 30, 70, 10, 70]);
  leaf.shapesOn('2/0').addRectangle(0, 0, 100, 100);
  top.instances.add({ cell: 0, x: 0, y: 0, columns: 3, columnX: 100 });
  top.instances.add({ cell: 0, x: 900, y: 0, angle: 180, rows: 2, rowY: 100 });
  builder.define(leaf.build('LEAF'));
  builder.define(top.build('TOP'));
  expect(charactersOfCells(builder.build('L', 1), 'TOP', ['1/0'], 2)).toMatchObject([
    {
      name: 'LEAF',
      width: 120,
      left: 20,
      right: 50,
      bottom: 10,
      top: 40,
      shots: 2,
      repeats: [3, 0],
    },
    { name: 'LEAF r180', left: 50, right: 20, bottom: 40, top: 10, repeats: [0, 2] },
  ]);
});

describe('a CSV file', () => {
  const HEADER = 'name,width,height,left,right,bottom,top,shots,repeats 1,repeats 2';
  const read = (text) => readCharacters(new TextEncoder().encode(text), 'list.csv');

  test('reads the same from any spreadsheet', () => {
    const clean = read(`${HEADER}\n"A, b",40.5,40,1,2,3,4,7,5,0\n`);
    const reordered = `My cells\n${HEADER.replace('repeats 1', 'repeats 3')}\n"A, b",40.5,40,1,2,3,4,7,0,5\nTotal,,,,,,,7,0,5`;
    expect(read(reordered)).toEqual(clean);
    expect(clean).toEqual([
      {
        name: 'A, b',
        width: 40.5,
        height: 40,
        left: 1,
        right: 2,
        bottom: 3,
        top: 4,
        shots: 7,
        repeats: [5, 0],
      },
    ]);
    expect(
      read(`\ufeff${HEADER.toUpperCase().replaceAll(',', ';')}\r\n\r\nA, b;40,5;40;1;2;3;4;7;5;0`),
    ).toEqual(clean);
  });

  test.each([
    ['width,height\n1,2', 'list.csv, line 1: the header has no column "left".'],
    [
      `${HEADER}\nA,40,40,30,10,3,4,7,5,0`,
      'line 2: the left and right blanks leave none of the width.',
    ],
    [
      `${HEADER}\nA,40,40,1,2,3,4,7,5`,
      'line 2: expected a plain number below 10^9 for repeats 2, but found nothing.',
    ],
    [HEADER, 'list.csv: there is no line with a character.'],
  ])('names its fault: %s', (text, message) => expect(() => read(text)).toThrow(message));
});
