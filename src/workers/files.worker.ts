import type { ContestRules } from '../formats/format.ts';
import { completeDesign, type CompletedDesign } from '../formats/lefdef/complete.ts';
import type { DesignEdits } from '../formats/lefdef/edits.ts';
import { writeMarkerCsv } from '../formats/markers/csv.ts';
import { writeMarkerDatabase } from '../formats/markers/lyrdb.ts';
import type { Markers } from '../formats/markers/markers.ts';
import { combineFiles, gatherFiles, refuseHugeFile, type InputFile } from '../formats/read.ts';
import { readRuleFile } from '../formats/rules/read.ts';
import type { RuleFile } from '../formats/rules/rule-file.ts';
import { writeLayout, type MaskExport } from '../formats/write.ts';
import { readWrittenMasks, type WrittenMasks } from '../formats/written-masks.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { countShapes } from '../layout/flatten.ts';
import { defaultTopCell } from '../layout/hierarchy.ts';
import type { Layer, Layout } from '../layout/layout.ts';
import { exportMasks } from '../processes/export-masks.ts';
import { readFragment, writeLink } from '../project/link.ts';
import { MAX_PROJECT_BYTES, type Project } from '../project/project.ts';
import { looksLikeProject, readProject } from '../project/read.ts';
import { writeProject } from '../project/write.ts';
import { expose } from './expose.ts';
import { moved } from './transfer.ts';

export interface Opened {
  layout: Layout;
  warnings: string[];
  /** The first top cell that holds shapes. */
  cell: string;
  /** Its shapes per layer. */
  counts: Map<string, number>;
}

/** What some files turned out to be. `name` is the main file's. */
export type Read =
  | { project: Project; name: string }
  | { rules: RuleFile; name: string }
  | { styles: Layer[] }
  /** They belong to the DEF that is open. */
  | { completes: true }
  | { opened: Opened; name: string; contest?: ContestRules; written: WrittenMasks | null };

function opened(layout: Layout, warnings: string[], fileName: string): Opened {
  const cell = defaultTopCell(layout)?.name;
  const counts = cell === undefined ? null : countShapes(layout, cell);
  // A DEF that has only components is empty until its LEFs complete it.
  if (cell !== undefined && counts && (counts.size > 0 || layout.design))
    return { layout, warnings, cell, counts };
  throw new InputError(`${fileName}: the layout holds no shapes.`);
}

/** A rule file is JSON as a project is, but small, with a distance and without a layout. */
function ruleText({ bytes }: InputFile): string | null {
  const text = bytes.length <= 2 ** 20 ? new TextDecoder().decode(bytes) : '';
  return /"distance[XY]?"\s*:/.test(text) && !/"(format|layout)"\s*:/.test(text) ? text : null;
}

function readInputs(inputs: InputFile[], hasDesign: boolean): Read {
  const saved = inputs.find(({ bytes }) => looksLikeProject(bytes));
  if (saved) {
    const text = ruleText(saved);
    if (text && inputs.length === 1)
      return { rules: readRuleFile(text, saved.name), name: saved.name };
    if (text)
      throw new InputError(`${saved.name} is a rule file. Open the layout first, and then it.`);
    const project = readProject(saved.bytes, saved.name);
    if (inputs.length === 1) return { project, name: saved.name };
    throw new InputError(`${saved.name} is a whole project. Open it by itself.`);
  }
  const gathered = gatherFiles(inputs);
  const { layouts, defs, lefs, styles, mapped } = gathered;
  if (hasDesign && defs.length === 0 && lefs.length + mapped.length > 0) return { completes: true };
  if (layouts.length + defs.length + lefs.length === 0)
    return { styles: [...styles, ...mapped.toReversed()] };
  const { layout, warnings, name, contest } = combineFiles(gathered);
  const written = readWrittenMasks(layout, (warning) => warnings.push(warning));
  if (!written) return { opened: opened(layout, warnings, name), name, contest, written };
  const { cell } = written;
  return { opened: { layout, warnings, cell, counts: countShapes(layout, cell) }, name, written };
}

async function inputsOf(files: File[]): Promise<InputFile[]> {
  const inputs: InputFile[] = [];
  for (const file of files) {
    refuseHugeFile(file.size, file.name);
    inputs.push({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  }
  return inputs;
}

const api = {
  /** `hasDesign` says that a DEF is open, which LEFs and layer maps then complete. */
  async read(files: File[], hasDesign: boolean): Promise<Read> {
    return moved(readInputs(await inputsOf(files), hasDesign));
  },

  async complete(layout: Layout, files: File[]): Promise<CompletedDesign> {
    return moved(completeDesign(layout, await inputsOf(files)));
  },

  writeMasks(masks: Shapes[], to: MaskExport): { file: Blob; notes: string[] } {
    const { bytes, notes } = exportMasks(masks, to);
    return { file: new Blob([bytes], { type: 'application/octet-stream' }), notes };
  },

  writeLayout(layout: Layout, format: 'gds' | 'oas'): Blob {
    return new Blob([writeLayout(layout, format)], { type: 'application/octet-stream' });
  },

  writeProject(project: Project): Blob {
    const bytes = writeProject(project, MAX_PROJECT_BYTES);
    if (bytes) return new Blob([bytes], { type: 'application/json' });
    throw new InputError(`The project would pass the limit of ${MAX_PROJECT_BYTES / 2 ** 20} MiB.`);
  },

  writeMarkers(markers: Markers, format: 'csv' | 'lyrdb'): Blob {
    return format === 'csv'
      ? new Blob([writeMarkerCsv(markers)], { type: 'text/csv' })
      : new Blob([writeMarkerDatabase(markers)], { type: 'application/octet-stream' });
  },

  async redraw(layout: Layout, def: string): Promise<{ layout: Layout; edits: DesignEdits }> {
    const { redrawDesign } = await import('../formats/lefdef/redraw.ts');
    return moved(redrawDesign(layout, def));
  },

  readFragment,
  writeLink,
};

export type FilesApi = typeof api;
expose(api);
