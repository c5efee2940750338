import { Gunzip } from 'fflate';
import type { Mark } from '../decompose/decomposition.ts';
import { SIMPLIFICATIONS } from '../decompose/parts/simplifications.ts';
import { CANDIDATES, MAX_MASKS, MIN_MASKS } from '../decompose/rules.ts';
import { SOLVERS } from '../decompose/solvers/table.ts';
import { FormatError } from '../formats/format.ts';
import { gunzip, isGzip } from '../formats/gzip.ts';
import { Field, parseJson } from '../formats/json.ts';
import { PROCESS_NAMES, readProcessSettings } from '../formats/rules/process-settings.ts';
import { readOptionalRules } from '../formats/rules/read.ts';
import { decodeText, TextError, textHead } from '../formats/text.ts';
import { readWaiver } from '../formats/waivers.ts';
import { InputError } from '../jobs/input-error.ts';
import type { Layout } from '../layout/layout.ts';
import { decodeBinary } from './binary-json.ts';
import {
  ACTIVITIES,
  FORMAT_NAME,
  FORMAT_VERSION,
  MAX_PROJECT_BYTES,
  MODES,
  WORKSPACE_NAMES,
  type Exercise,
  type Project,
  type ProjectHead,
} from './project.ts';
import { readCellName, readLayerKey, readProjectLayout } from './read-layout.ts';
import { readColouring, readResults } from './read-results.ts';
import { readWorkspaceSettings } from './workspace-settings.ts';

/** Whether the bytes, plain or gzipped, start as a JSON object does. */
export function looksLikeProject(bytes: Uint8Array): boolean {
  let head = bytes;
  try {
    if (isGzip(bytes)) new Gunzip((chunk) => (head = chunk)).push(bytes.subarray(0, 4096));
  } catch {
    // The layout reader explains damaged gzip data.
  }
  return textHead(head).trimStart().startsWith('{');
}

/** `name` is for messages. `limit` holds for the bytes as they are, and again once inflated. */
export function readProject(bytes: Uint8Array, name: string, limit = MAX_PROJECT_BYTES): Project {
  if (bytes.length > limit) {
    const [found, most] = [bytes.length, limit].map((size) => Math.ceil(size / 2 ** 20));
    throw new InputError(`${name}: the project holds ${found} MiB; the limit is ${most} MiB.`);
  }
  try {
    const root = parseJson(decodeText(isGzip(bytes) ? gunzip(bytes, limit) : bytes));
    if (root.get('format').value !== FORMAT_NAME) {
      throw new InputError(`${name}: this is JSON, but not a Stitchwork project.`);
    }
    const version = root.get('version').whole(1, 2 ** 31);
    refuseNewer(version, FORMAT_VERSION, name);
    const layout = readProjectLayout(root.get('layout'));
    const [colouring, results] = [root.get('colouring'), root.get('results')];
    return {
      ...readHead(root, layout, version),
      layout,
      ...(!colouring.absent && { colouring: readColouring(colouring) }),
      ...(!results.absent && { results: readResults(results) }),
    };
  } catch (error) {
    if (error instanceof FormatError) {
      throw new InputError(`${name}, byte ${error.offset}: ${error.message}`);
    }
    if (!(error instanceof TextError)) throw error;
    throw new InputError(`${name}, ${error.place}: ${error.message}`);
  }
}

export function refuseNewer(version: number, known: number, name: string): void {
  if (version <= known) return;
  throw new InputError(
    `${name} was made by a newer Stitchwork: it is version ${version}, and this one reads up to version ${known}. Update Stitchwork to open it.`,
  );
}

/** The defaults are written out because they belong to the format, whatever the app's become. */
export function readHead(root: Field, layout: Layout, version: number): ProjectHead {
  const [description, rules, sizes] = ['description', 'rules', 'sizes'].map((key) => root.get(key));
  const [workspace, workspaces] = [root.get('workspace'), root.get('workspaces')];
  const [checked, checkedTarget] = [rules.get('checkedProcess'), rules.get('checkedTarget')];
  const solver = rules.get('solver').or('').text();
  const [distance, minPiece] = [rules.get('distance'), rules.get('minPiece')];
  const [candidates, simplify] = [rules.get('candidates'), rules.get('simplify')];
  const [weight, side] = [rules.get('balanceWeight'), rules.get('balanceWindow')];
  return {
    title: root.get('title').or('Untitled').text(),
    ...(!description.absent && { description: description.text() }),
    ...(!root.get('exercise').absent && { exercise: readExercise(root.get('exercise')) }),
    cell: readCellName(root.get('cell'), (name) => layout.cells.some((cell) => cell.name === name)),
    mode: root.get('mode').or('decompose').oneOf(MODES),
    target: root.get('target').list((entry) => ({
      layer: readLayerKey(entry.get('layer')),
      pin: entry.get('pin').or(0).whole(0, MAX_MASKS),
    })),
    rules: {
      masks: rules.get('masks').or(3).whole(MIN_MASKS, MAX_MASKS),
      distance: distance.absent ? null : distance.number(0),
      stitches: rules.get('stitches').or(true).flag(),
      stitchWeight: rules.get('stitchWeight').or(0.1).number(0, 100),
      minPiece: minPiece.absent ? null : minPiece.number(0),
      overlap: rules.get('overlap').or(10).number(0),
      // Solvers come and go without a new version of the format.
      solver: (SOLVERS.find(({ name }) => name === solver) ?? SOLVERS[0]).name,
      timeLimit: rules.get('timeLimit').or(30).positive(),
      ...readOptionalRules(rules),
      // Version 1 had no keep-outs, so its designs do not take the default ones.
      ...(version < 2 && layout.design && { keepOut: [] }),
      ...(!rules.get('preset').absent && { preset: rules.get('preset').text() }),
      ...(!weight.absent && { balanceWeight: weight.number(0, 1e6) }),
      ...(!side.absent && { balanceWindow: side.positive() }),
      ...readProcessSettings(rules),
      ...(!checked.absent && { checkedProcess: checked.oneOf(PROCESS_NAMES) }),
      ...(!checkedTarget.absent && { checkedTarget: readLayerKey(checkedTarget) }),
      ...(!candidates.absent && { candidates: candidates.oneOf(CANDIDATES) }),
      ...(!simplify.absent && {
        simplify: simplify.list((step) => step.oneOf(SIMPLIFICATIONS.map(({ name }) => name))),
      }),
    },
    ...(!workspace.absent && { workspace: workspace.oneOf(WORKSPACE_NAMES) }),
    ...(!workspaces.absent && {
      workspaces: readWorkspaceSettings(new Field(decodeBinary(workspaces), root, 'workspaces')),
    }),
    marks: root.get('marks').list(readMark),
    paints: root.get('paints').list((paint) => ({
      ...readPoint(paint),
      mask: paint.get('mask').whole(1, MAX_MASKS),
      whole: paint.get('whole').or(true).flag(),
    })),
    ...(!root.get('rulers').absent && {
      rulers: root
        .get('rulers')
        .list((ruler) => ({ from: readPoint(ruler.get('from')), to: readPoint(ruler.get('to')) })),
    }),
    ...(!root.get('waivers').absent && { waivers: root.get('waivers').list(readWaiver) }),
    outlinedLayers: root.get('outlinedLayers').list((layer) => readLayerKey(layer)),
    sizes: sizes.absent
      ? null
      : {
          grid: sizes.get('grid').positive(),
          wireWidth: sizes.get('wireWidth').positive(),
          contactSize: sizes.get('contactSize').positive(),
        },
  };
}

function readExercise(exercise: Field): Exercise {
  const limit = (key: string): number | null =>
    exercise.get(key).absent ? null : exercise.get(key).whole(0, 1e9);
  return {
    activity: exercise.get('activity').oneOf(ACTIVITIES),
    text: exercise.get('text').or('').text(),
    hint: exercise.get('hint').or('').text(),
    conflicts: limit('conflicts'),
    stitches: limit('stitches'),
  };
}

function readPoint(field: Field): { x: number; y: number } {
  return { x: field.get('x').number(), y: field.get('y').number() };
}

function readMark(mark: Field): Mark {
  const kind = mark.get('kind').oneOf(['pin', 'force', 'forbid', 'whole', 'same', 'different']);
  const point = readPoint(mark);
  if (kind === 'pin') return { kind, ...point, mask: mark.get('mask').whole(1, MAX_MASKS) };
  if (kind === 'same' || kind === 'different')
    return { kind, ...point, group: mark.get('group').whole(0, 2 ** 31) };
  return { kind, ...point };
}
