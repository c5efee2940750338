import type { SandboxCell } from '../cells/previews.ts';
import { PLACERS } from '../cells/methods.ts';
import { STENCIL_METHODS } from '../ebeam/stencil/methods.ts';
import { MAX_CHARACTERS, MAX_REGIONS } from '../ebeam/stencil/stencil.ts';
import type { Field } from '../formats/json.ts';
import { METHODS } from '../litho/correct/methods.ts';
import { GUIDES } from '../litho/guided/guides.ts';
import type { Kernels } from '../litho/kernels.ts';
import { PRESETS, SOURCES, validateOptics, type Optics } from '../litho/optics.ts';
import type { Scanner } from '../litho/view/scanner.ts';
import { ROUTERS } from '../routing/methods.ts';

type Read = (field: Field) => unknown;

const flag = (field: Field): boolean => field.flag();
const text = (field: Field): string => field.text();
const positive = (field: Field): number => field.positive();
const oneOf =
  <const T extends string>(...choices: T[]) =>
  (field: Field): T =>
    field.oneOf(choices);
const keyOf = <T extends object>(table: T): ((field: Field) => keyof T & string) =>
  oneOf(...(Object.keys(table) as (keyof T & string)[]));
const whole =
  (least: number, most: number) =>
  (field: Field): number =>
    field.whole(least, most);

/** How each setting of each workspace is read. docs/formats.md says what they mean. */
const READERS = {
  print: {
    scanner: readScanner,
    threshold: positive,
    dose: positive,
    focus: (field): number => field.number(),
    overlay: readOverlay,
    exposures: oneOf('one', 'several', 'both'),
    layer: oneOf('print', 'aerial', 'band', 'epe', 'mask'),
    quickOpc: flag,
    method: keyOf(METHODS),
    cleanUp: flag,
    maskRule: (field): number => field.number(0),
    guide: keyOf(GUIDES),
    wireWidth: positive,
    doseRange: (field): number => field.number(0),
    focusRange: (field): number => field.number(0),
  },
  cells: {
    view: oneOf('library', 'sandbox', 'placement'),
    method: keyOf(PLACERS),
    maxShift: whole(0, 1000),
    molLayer: text,
    molDistance: (field): number => field.number(0),
    row: readRow,
  },
  route: {
    method: keyOf(ROUTERS),
    backups: flag,
    repair: keyOf(PRESETS),
    level: text,
  },
  ebeam: {
    part: oneOf('shots', 'stencil'),
    corrected: flag,
    clip: flag,
    shotMethod: oneOf('rectangles', 'merged', 'direct'),
    sliver: (field): number => field.number(0),
    source: oneOf('generated', 'cells', 'file'),
    file: (field): { name: string; bytes: Uint8Array } => ({
      name: field.get('name').text(),
      bytes: arrayOf(field.get('bytes'), Uint8Array),
    }),
    count: whole(1, MAX_CHARACTERS),
    regions: whole(1, MAX_REGIONS),
    seed: (field): number => field.number(0),
    side: positive,
    arrangement: oneOf('rows', 'free'),
    stencilMethod: keyOf(STENCIL_METHODS),
  },
} satisfies Record<string, Record<string, Read>>;

type Readers = typeof READERS;

/** By workspace: the settings that differ from their defaults. */
export type WorkspaceSettings = {
  [W in keyof Readers]?: {
    [K in keyof Readers[W]]?: Readers[W][K] extends (field: Field) => infer T ? T : never;
  };
};

export function readWorkspaceSettings(root: Field): WorkspaceSettings {
  const workspaces = Object.entries(READERS).filter(([name]) => !root.get(name).absent);
  return Object.fromEntries(
    workspaces.map(([name, readers]) => {
      const given = Object.entries<Read>(readers).filter(
        ([key]) => !root.get(name).get(key).absent,
      );
      return [
        name,
        Object.fromEntries(given.map(([key, read]) => [key, read(root.get(name).get(key))])),
      ];
    }),
  );
}

function readOverlay(field: Field): readonly [number, number] {
  const shifts = field.list((shift) => shift.number());
  if (shifts.length !== 2) throw field.expected('two numbers');
  return [shifts[0], shifts[1]];
}

function readRow(field: Field): { library: string; cells: SandboxCell[] } {
  return {
    library: field.get('library').text(),
    cells: field.get('cells').list((cell) => ({
      kind: cell.get('kind').whole(0, 1e6),
      site: cell.get('site').whole(-1e6, 1e6),
      flipped: cell.get('flipped').flag(),
    })),
  };
}

function readScanner(field: Field): Scanner {
  if (!field.get('optics').absent) return { optics: readOptics(field.get('optics')) };
  return {
    name: field.get('name').text(),
    loadedAt: field.get('loadedAt').number(),
    nominal: readKernels(field.get('nominal')),
    defocused: readKernels(field.get('defocused')),
  };
}

function readOptics(field: Field): Optics {
  const numbers = field.keys().filter((key) => key !== 'source');
  const required = ['wavelength', 'na', 'medium', 'sigmaInner', 'sigmaOuter', 'focusRange'];
  const optics = {
    ...Object.fromEntries([...required, ...numbers].map((key) => [key, field.get(key).number()])),
    source: field.get('source').oneOf(SOURCES),
  } as Optics;
  try {
    validateOptics(optics);
  } catch (error) {
    throw field.fault((error as Error).message);
  }
  return optics;
}

function readKernels(field: Field): Kernels {
  const band = field.get('band').whole(1, 1000);
  const [re, im] = ['re', 'im'].map((part) => arrayOf(field.get(part), Float32Array));
  if (re.length !== im.length || re.length === 0 || re.length % (2 * band + 1) ** 2 !== 0)
    throw field.fault('the kernels do not have the size that their band gives.');
  return { tile: field.get('tile').positive(), band, re, im };
}

function arrayOf<T>(field: Field, Kind: new (length: number) => T): T {
  if (field.value instanceof Kind) return field.value;
  throw field.expected(`a ${Kind.name}`);
}
