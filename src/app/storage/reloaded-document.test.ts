import { expect, test, vi } from 'vitest';
import { rectangles } from '../../geometry/shapes.ts';
import { createCell, createLayout } from '../../layout/layout.ts';
import {
  DEFAULT_SETTINGS,
  replaceDocument,
  useDocument,
  type Document,
  type Opening,
} from '../model/document.ts';
import { defaultsOf, reloaded } from './reloaded-document.ts';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: true })));

const ticked = (...keys: string[]) => keys.map((key) => ({ key, pin: 0 }));

/** Every cell has a shape on each of the layers, and the first cell is the one to open. */
function version(keys: string[], more: Partial<Opening> = {}, names = ['TOP']): Opening {
  const shapes = new Map(keys.map((key) => [key, rectangles(Int32Array.of(0, 0, 90, 20))]));
  const cells = names.map((name) => createCell(name, { shapes }));
  return {
    source: { title: 'chip.gds', stem: 'chip' },
    layout: createLayout('LIB', 1, cells),
    cell: names[0],
    layers: ticked(keys[0]),
    outlinedLayers: keys,
    ...more,
  };
}

function reload(first: Opening, choices: Partial<Document>, second: Opening): Document {
  replaceDocument({ ...first, ...choices });
  return reloaded(useDocument.getState(), second, defaultsOf(first));
}

test('the cell, the tab and the marks stay, and marks go with their cell or unit', () => {
  const first = version(['1/0'], {}, ['TOP', 'LEAF']);
  const choices = { cell: 'LEAF', workspace: 'print', marks: [{ kind: 'stitch', x: 5, y: 5 }] };
  expect(reload(first, choices, version(['1/0'], {}, ['TOP', 'LEAF']))).toMatchObject(choices);
  expect(reload(first, choices, version(['1/0']))).toMatchObject({ cell: 'TOP', marks: [] });
  const finer = { ...first, layout: { ...first.layout, nmPerUnit: 0.5 } };
  expect(reload(first, choices, finer)).toMatchObject({ cell: 'LEAF', marks: [] });
});

test('waivers stay with a reloaded or reopened file, and not with another', () => {
  const waivers = [{ note: 'Known', pattern: { reach: 1, features: [] }, conflicts: 1 }];
  const work = { waivers, edited: true };
  expect(reload(version(['1/0']), work, version(['2/0']))).toMatchObject(work);
  replaceDocument(version(['2/0']));
  expect(useDocument.getState().waivers).toEqual(waivers);
  replaceDocument(version(['2/0'], { source: { title: 'other.gds', stem: 'other' } }));
  expect(useDocument.getState().waivers).toEqual([]);
});

test('a new layer is shown, a hidden one stays hidden, and a lost tick moves to another layer', () => {
  const choices = { layers: ticked('2/0'), outlinedLayers: ['2/0'] };
  const next = reload(version(['1/0', '2/0']), choices, version(['1/0', '3/0']));
  expect(next.outlinedLayers).toEqual(['3/0']);
  expect(next.layers).toEqual(ticked('1/0'));
});

test('a file of masks brings its new mask and rules, except the rules that the user changed', () => {
  const masks = (keys: string[], distance: number) =>
    version(keys, {
      mode: 'check',
      layers: ticked(...keys),
      settings: { ...DEFAULT_SETTINGS, masks: keys.length, distance },
    });
  const first = masks(['1/1', '1/2'], 100);
  const choices = { settings: { ...first.settings, distance: 70 } };
  expect(reload(first, choices, masks(['1/1', '1/2', '1/3'], 120))).toMatchObject({
    layers: ticked('1/1', '1/2', '1/3'),
    settings: { masks: 3, distance: 70 },
  });
});

test('layer colours follow the files, except those that the user chose', () => {
  const coloured = (...colours: string[]): Opening => {
    const { layout, ...rest } = version(['1/0', '2/0']);
    const layers = layout.layers.map((layer, i) => ({ ...layer, colour: colours[i] }));
    return { ...rest, layout: { ...layout, layers } };
  };
  const { layout } = coloured('#123456', '#000000');
  const next = reload(coloured('#000000', '#000000'), { layout }, coloured('#ffffff', '#ffffff'));
  expect(next.layout.layers.map(({ colour }) => colour)).toEqual(['#123456', '#ffffff']);
});
