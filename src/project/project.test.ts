import { readFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDesign } from '../formats/lefdef/read.ts';
import { rectangles } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { createCell, createLayout } from '../layout/layout.ts';
import { hasData, readDataLayout } from '../testing/data.ts';
import { randomLayout } from '../testing/random-layout.ts';
import { readFragment, writeFragment, writeLink } from './link.ts';
import { FORMAT_VERSION } from './project.ts';
import { looksLikeProject, readProject } from './read.ts';
import { restoreSnapshot } from './restore.ts';
import { takeSnapshot } from './snapshot.ts';
import { writeProject } from './write.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const read = (content) => readProject(Buffer.from(content), 'p.json');
const TEXT = fixture('version-1.stitchwork.json');
const PROJECT = read(TEXT);
const LAYOUTS = randomLayout([0, 90, 33.3], [1, 2.5]);

function withLayout(layout) {
  return { ...PROJECT, layout, cell: layout.cells[0].name };
}

function flat(boxes) {
  const shapes = new Map([['1/0', rectangles(Int32Array.from(boxes))]]);
  return createLayout('', 1, [createCell('TOP', { shapes })]);
}

describe('the project file', () => {
  test('version 1 opens whole', () => {
    const { format: _format, version: _version, layout: _layout, ...head } = JSON.parse(TEXT);
    expect(PROJECT).toMatchObject(head);
    expect([...flatten(PROJECT.layout, 'TOP', ['1/0']).boxes]).toEqual([
      0, 0, 200, 40, 0, 100, 200, 140, 1000, 0, 1080, 400, 1300, 10, 1380, 410,
    ]);
    expect(PROJECT.layout.layers.at(-1)).toEqual({ number: 7, datatype: 3, name: 'empty' });
  });

  test('version 1 opens whole with a DEF, layer colours and masks', () => {
    const text = fixture('version-1-design.stitchwork.json');
    const project = read(text);
    const { layers, design } = project.layout;
    expect(layers).toEqual([{ number: 1, datatype: 2, name: 'm1', colour: '#ff8000', pin: 2 }]);
    expect(design).toMatchObject({ cell: 'demo', layers: { '1/2': 'm1' } });
    expect(parseDesign(design)).toMatchObject({ rows: [{ name: 'r' }], nets: [{ name: 'a' }] });
    expect(Buffer.from(writeProject(project, Infinity)).toString()).toBe(
      text.replace('"version": 1', '"version": 2').replace(':30}', ':30,"keepOut":[]}'),
    );
  });

  test('a design of version 1 has no keep-outs, and one of version 2 takes the default', () => {
    const text = fixture('version-1-design.stitchwork.json');
    expect(readFragment(`#share=1.${gzipSync(text).toString('base64url')}`).rules.keepOut).toEqual(
      [],
    );
    const project = read(text.replace('"version": 1', '"version": 2'));
    expect(project.rules).not.toHaveProperty('keepOut');
    const snapshot = takeSnapshot(project, project.layout);
    expect(restoreSnapshot(snapshot, project.layout)).toEqual(project);
    expect(restoreSnapshot({ ...snapshot, version: 1 }, project.layout)).toEqual(read(text));
  });

  test('version 2 opens whole from the file, the link and the autosave', () => {
    const text = fixture('version-2.stitchwork.json');
    const { format: _format, version: _version, layout: _layout, ...head } = JSON.parse(text);
    const project = read(text);
    expect(project).toEqual({ ...head, layout: PROJECT.layout });
    expect(readFragment(writeFragment(project))).toEqual(project);
    expect(restoreSnapshot(takeSnapshot(project, project.layout), project.layout)).toEqual(project);
  });

  test('the present version is written as its fixture is', () => {
    const text = fixture(`version-${FORMAT_VERSION}.stitchwork.json`);
    expect(Buffer.from(writeProject(read(text), Infinity)).toString()).toBe(text);
  });

  test('the tab, the settings, the colouring and the results are kept', () => {
    const kernels = {
      tile: 2048,
      band: 1,
      re: new Float32Array(9).fill(0.1),
      im: new Float32Array(9),
    };
    const colouring = {
      masks: 2,
      rules: 'a',
      checksum: 'b',
      cost: 1.1,
      lowerBound: 1,
      proof: 'none',
      leftOut: [],
      features: Int32Array.of(-5, 6, 2),
      stitches: Int32Array.of(0, 0, 0, 9, 1, 2),
    };
    const workspaces = {
      print: {
        dose: 1.1,
        scanner: { name: 'k', loadedAt: 1, nominal: kernels, defocused: kernels },
      },
      cells: { row: { library: 'c', cells: [{ kind: 1, site: -2, flipped: true }] } },
      route: { method: 'baseline' },
      ebeam: { file: { name: 'c.csv', bytes: Uint8Array.of(255, 0) } },
    };
    const data = {
      gap: Infinity,
      none: undefined,
      byName: new Map([['a', Float64Array.of(0.5, -1)]]),
      many: new Int32Array(50_001).fill(-7).subarray(1),
    };
    const project = { ...PROJECT, workspace: 'route', workspaces, colouring };
    const whole = { ...project, results: { routing: { input: 'd', data } } };
    const text = Buffer.from(writeProject(whole, Infinity)).toString();
    expect(read(text)).toEqual(whole);
    expect(readFragment(writeLink(whole).fragment)).toEqual(project);
    expect(restoreSnapshot(takeSnapshot(whole, project.layout), project.layout)).toEqual(project);

    expect(read(text.replace('"Infinity"', '"5"')).results).toEqual({});
    expect(() => read(text.replace('"baseline"', '"best"'))).toThrow(
      /p.json, at workspaces.route.method: expected "/,
    );
    expect(() => read(text.replace('[-5,6,2]', '[-5,6,3]'))).toThrow(
      /at colouring.features\[0\]\[2\]: expected a whole number from 1 to 2/,
    );
  });

  test('the balance rules are kept by the file, the link and the autosave', () => {
    const rules = { ...PROJECT.rules, balanceWeight: 0.5, balanceWindow: 750 };
    const project = { ...PROJECT, rules };
    expect(read(writeProject(project, Infinity)).rules).toEqual(rules);
    expect(readFragment(writeFragment(project)).rules).toEqual(rules);
    const { layout } = project;
    expect(restoreSnapshot(takeSnapshot(project, layout), layout).rules).toEqual(rules);
  });

  test('random hierarchies come back as they were', () => {
    const holds = fc.property(LAYOUTS, (layout) => {
      expect(read(writeProject(withLayout(layout), Infinity))).toEqual(withLayout(layout));
    });
    fc.assert(holds, { seed: 3, numRuns: 60 });
  });

  test('wires, made cells and arrays come back, and a wire of one point is refused', () => {
    const points = [
      { x: 0, y: 0 },
      { x: 9, y: 0 },
    ];
    const array = { columns: 2, rows: 3, pitchX: 40, pitchY: -50, stagger: 20 };
    const base = flat([0, 0, 1, 1]);
    const cell = {
      ...base.cells[0],
      made: true,
      array,
      wires: [{ layer: '1/0', width: 3, points }],
    };
    const project = withLayout({
      ...base,
      layers: [{ ...base.layers[0], added: true }],
      cells: [cell],
    });
    expect(read(writeProject(project, Infinity))).toEqual(project);
    expect(restoreSnapshot(takeSnapshot(project, base), base)).toEqual(project);
    points.pop();
    expect(() => read(writeProject(project, Infinity))).toThrow(
      /wires\[0\].points.*two or more points/,
    );
  });

  test.skipIf(!hasData)('a cell library comes back as it was', () => {
    const project = withLayout(readDataLayout('layouts/NanGate_15nm_OCL.gds'));
    expect(read(writeProject(project, Infinity))).toEqual(project);
  });

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['gzip', gzipSync(TEXT)],
    ['unknown members', Buffer.from(TEXT.replace('{', '\n{"later": [{}],'))],
  ])('reads the same with %s', (_, bytes) => {
    expect(looksLikeProject(bytes)).toBe(true);
    expect(read(bytes)).toEqual(PROJECT);
  });

  test.each([
    ['"version": 1', '"version": 3', 'p.json was made by a newer Stitchwork: it is version 3'],
    ['stitchwork-project', 'other', 'p.json: this is JSON, but not a Stitchwork project.'],
    ['"masks":2', '"masks":9', 'at rules.masks: expected a whole number from 2 to 6, but found 9.'],
    ['0,0,200,40', '0,0,200.5,40', 'at layout.cells[1].shapes["1/0"][0][2]: expected a whole'],
    ['0,0,200,40', '0,0,200', 'shapes["1/0"][0]: expected 4 numbers'],
    ['"2/0": [', '"__proto__": [', 'at layout.cells[0].shapes: expected a layer such as'],
    ['"cell":"ABSENT"', '"cell":"TOP"', 'at layout.cells[0]: Cell "TOP" contains itself'],
    ['"cell":"ABSENT"', '"cell":"X"', 'instances[2].cell: expected the name of a cell'],
    ['"name": "ABSENT"', '"name": "WIRE"', 'cells[2].name: expected a name that no other cell has'],
    ['"TOP",', '"TOP"', 'p.json, line 7, column 2: expected "," or "}"'],
    ['"manual"', '"manual', 'line 7, column 10: this text has no closing quote'],
    ['"manual"', '['.repeat(1e6), 'line 7, column 41: brackets nest past the limit of 32.'],
  ])('explains a fault at %s (%#)', (good, bad, message) => {
    expect(() => read(TEXT.replace(good, bad))).toThrow(message);
  });

  test('names the place where a file is cut short or is not UTF-8', () => {
    for (let end = 1; end < TEXT.length - 2; end += 7) {
      expect(() => read(TEXT.slice(0, end))).toThrow(/^p.json, line \d+, column \d+: /);
    }
    expect(() => read(Buffer.from(TEXT, 'latin1'))).toThrow(
      /line 4, column 14: .* not valid UTF-8/,
    );
  });

  test('keeps to a size limit', () => {
    expect(writeProject(PROJECT, 500)).toBeNull();
    expect(() => readProject(Buffer.from(TEXT), 'p', 500)).toThrow('the limit is');
    expect(() => readProject(gzipSync(TEXT), 'p', 1000)).toThrow('inflates past the limit');
  });
});

describe('a share link', () => {
  const LINK = fixture('version-1.link.txt').trim();

  test('opens whole, from version 1 and as written now, however it was wrapped', () => {
    for (const link of [LINK, writeFragment(PROJECT), `${LINK.replace(/.{70}/g, '$&%0A')}).`]) {
      expect(readFragment(link)).toEqual(PROJECT);
    }
  });

  test.each([
    ['cut short', LINK.slice(0, -9), 'damaged or was cut short'],
    ['altered', LINK.slice(0, 200) + 'AAAA' + LINK.slice(204), 'damaged'],
    ['empty', '#share=', 'damaged'],
    ['newer', '#share=2.abc', 'newer Stitchwork'],
    ['a bomb', `#share=1.${gzipSync(' '.repeat(3e6)).toString('base64url')}`, 'limit of 1 MiB'],
  ])('is explained when %s', (_, link, message) => {
    expect(() => readFragment(link)).toThrow(message);
  });

  test('is refused for a large layout', () => {
    const boxes = fc.sample(fc.nat(1e6), { seed: 1, numRuns: 8000 });
    expect(writeFragment(withLayout(flat(boxes)))).toBeNull();
  });
});

describe('an autosave', () => {
  const KINDS = { Int32Array, Float64Array, Map };

  test('of version 1 opens whole, and a newer one is refused', () => {
    const { base, snapshot } = JSON.parse(fixture('version-1.autosave.json'), (_, value) => {
      const kind = Object.keys(KINDS).find((name) => value?.[name]);
      return kind ? new KINDS[kind](value[kind]) : value;
    });
    expect(restoreSnapshot(snapshot, base)).toEqual(PROJECT);
    expect(() => restoreSnapshot({ ...snapshot, version: 3 }, base)).toThrow('newer Stitchwork');
  });

  test('restores any layout from any base', () => {
    const long = fc
      .array(fc.nat(1), { maxLength: 300, size: 'max' })
      .map((bits) => flat(bits.flatMap((bit, i) => [0, 0, 1, i % 90 ? 1 : 1 + bit])));
    const any = fc.oneof(LAYOUTS, long);
    const holds = fc.property(any, any, (layout, base) => {
      const project = withLayout(layout);
      for (const from of [base, layout]) {
        expect(restoreSnapshot(structuredClone(takeSnapshot(project, from)), from)).toEqual(
          project,
        );
      }
    });
    fc.assert(holds, { seed: 4, numRuns: 100 });
  });

  test('stores little for one move in a large layer', () => {
    const boxes = Int32Array.from({ length: 400_000 }, (_, i) => i);
    const snapshot = takeSnapshot(withLayout(flat(boxes.with(200_000, 0))), flat(boxes));
    expect(serialize(snapshot).length).toBeLessThan(3000);
  });
});
