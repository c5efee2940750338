// Reads the record that says which layers of a file are masks, and under which rules they were made.
// `mask-record.ts` writes it, and docs/formats.md describes it.
import { InputError } from '../jobs/input-error.ts';
import type { Cell, Layout } from '../layout/layout.ts';
import { LAST_DATATYPE } from './guess-masks.ts';
import { parseJson, type Field } from './json.ts';
import {
  NEEDED_LENGTHS,
  PROCESS_NAMES,
  readProcessSettings,
  type ProcessSettings,
} from './rules/process-settings.ts';
import { readRules } from './rules/read.ts';
import type { RuleFile } from './rules/rule-file.ts';
import { TextError } from './text.ts';

/** An empty cell. Each placement of it carries one part of the record, as a property. */
export const RECORD_CELL = 'STITCHWORK_RULES';
export const RECORD_VERSION = 1;

const MAX_RECORD_PARTS = 1000;

export interface WrittenMasks {
  /** The cell that holds the masks. */
  cell: string;
  /** Layer keys in mask order. The layout lacks the layer of an empty mask. */
  layers: string[];
  /** In nm. `keepOut` holds layer keys. */
  rules: RuleFile;
  /** Left out for litho-etch. */
  process?: ProcessSettings;
  /** The key of the layer with the target. It is there only if the masks print something else. */
  target?: string;
}

/** Null if the layout has no record. A record that cannot be used gives null and one warning. */
export function readWrittenMasks(
  layout: Layout,
  warn: (sentence: string) => void = () => undefined,
): WrittenMasks | null {
  const helper = layout.cells.findIndex(({ name }) => name === RECORD_CELL);
  const cell = helper < 0 ? null : layout.cells.find((one) => one.instances.cells.includes(helper));
  if (!cell) return null;
  try {
    return { cell: cell.name, ...readRecord(parseJson(joinParts(cell, helper))) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = error instanceof TextError ? `, ${error.place}` : '';
    warn(
      `The rules stored with the masks of cell "${cell.name}" are ignored${place}: ${error.message}`,
    );
    return null;
  }
}

/** A part is "2/3:text". Other tools may reorder the placements, so the numbers give the order. */
function joinParts({ instances, properties }: Cell, helper: number): string {
  const parts = properties
    .filter(({ owner, index }) => owner === 'instance' && instances.cells[index] === helper)
    .map(({ value }) => /^(\d+)\/(\d+):(.*)$/.exec(value))
    .filter((part) => part !== null)
    .toSorted((a, b) => Number(a[1]) - Number(b[1]));
  const inOrder = parts.every(([, n, count], i) => +n === i + 1 && +count === parts.length);
  if (parts.length === 0 || parts.length > MAX_RECORD_PARTS || !inOrder)
    throw new InputError(`the properties on the placements of ${RECORD_CELL} are incomplete.`);
  return parts.map((part) => part[3]).join('');
}

function readRecord(root: Field): Omit<WrittenMasks, 'cell'> {
  if (root.get('version').whole(1, 1e9) > RECORD_VERSION)
    throw new InputError('a newer version of Stitchwork wrote them.');
  const layers = root.get('layers').list(readKey);
  if (layers.length === 0 || layers.length > LAST_DATATYPE || new Set(layers).size < layers.length)
    throw root.get('layers').expected(`1 to ${LAST_DATATYPE} different layers`);
  const [process, target] = [root.get('process'), root.get('target')];
  return {
    layers,
    rules: readRules(root.get('rules')),
    ...(!process.absent && { process: readProcess(process) }),
    ...(!target.absent && { target: readKey(target) }),
  };
}

function readKey(key: Field): string {
  if (!/^\d{1,10}\/\d{1,10}$/.test(key.text())) throw key.expected('a layer such as "11/1"');
  return key.text();
}

function readProcess(settings: Field): ProcessSettings {
  const process = settings.get('process').oneOf(PROCESS_NAMES.slice(1));
  return readProcessSettings(settings, NEEDED_LENGTHS[process]);
}
