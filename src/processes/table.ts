import {
  convertLengths,
  DEFAULT_MAX_SHOT_NM,
  type ProcessName,
  type ProcessSettings,
} from '../formats/rules/process-settings.ts';
import { InputError } from '../jobs/input-error.ts';
import { toUnits } from '../layout/units.ts';

export { CUT_MODES, PROCESS_NAMES } from '../formats/rules/process-settings.ts';
export type { ProcessName, ProcessSettings };

/** Lengths are in database units. */
export interface ProcessRules {
  name: ProcessName;
  cuts?: ProcessSettings['cuts'];
  /** By default, the layer's narrowest spacing, or half the distance if no gap is under the distance. For lines, the commonest wire width. */
  spacerWidth?: number;
  /** The longest edge that an end-cut may run along. By default, the distance. */
  maxCut?: number;
  /** Of the lines. By default, that of the wires. */
  pitch?: number;
  /** Along a line. By default, the narrowest gap between line ends, from one to two widths. */
  cutLength?: number;
  cutMasks?: number;
  /** On every optical mask. By default, the layer's narrowest wire and gap. */
  maskWidth?: number;
  maskSpace?: number;
  /** The longest side of an e-beam shot. Without it there is no limit. */
  maxShot?: number;
}

export interface Process {
  title: string;
  /** Whether the number of masks and the stitch rules apply. */
  anyMasks: boolean;
  stitches: boolean;
  /** Whether it makes a line on every track, and ends them with cut masks. */
  lines?: boolean;
  /** The names of its masks, in the order written. For lines, `masks` counts the cut masks. */
  maskNames(masks: number): string[];
  /** The names of the layers on the canvas, where those differ. */
  pictureNames?: string[];
}

const numbered = (masks: number): string[] =>
  Array.from({ length: masks }, (_, n) => `Mask ${n + 1}`);

export const DEFAULT_CUT_MASKS = 2;

const LINES = {
  anyMasks: false,
  stitches: false,
  lines: true,
  maskNames: (masks: number) => [
    'Mandrel',
    ...numbered(masks).map((name) => `Cut ${name.toLowerCase()}`),
  ],
};

export const PROCESSES: Record<ProcessName, Process> = {
  masks: { title: 'Litho-etch', anyMasks: true, stitches: true, maskNames: numbered },
  'end-cut': {
    title: 'Two masks + end-cuts',
    anyMasks: false,
    stitches: true,
    maskNames: () => [...numbered(2), 'Trim'],
  },
  spacer: {
    title: 'Spacers (SADP)',
    anyMasks: false,
    stitches: false,
    maskNames: () => ['Mandrel', 'Trim', 'Trim cuts', 'E-beam cuts'],
    pictureNames: ['Mandrel', 'Between spacers', 'Trim cuts', 'E-beam cuts', 'Spacer'],
  },
  'sadp-lines': { ...LINES, title: 'SADP lines + cuts' },
  'saqp-lines': { ...LINES, title: 'SAQP lines + cuts' },
  'ebeam-hybrid': {
    title: 'Masks + e-beam',
    anyMasks: true,
    stitches: false,
    maskNames: (masks) => [...numbered(masks), 'E-beam'],
  },
};

type Named = Pick<ProcessRules, 'name' | 'cutMasks'>;

/** `masks` is the number in the rules. */
export function maskNamesOf(
  { name, cutMasks = DEFAULT_CUT_MASKS }: Named,
  masks: number,
): string[] {
  return PROCESSES[name].maskNames(PROCESSES[name].lines ? cutMasks : masks);
}

/** Those of the layers on the canvas. */
export function layerNames(process: Named, masks: number): string[] {
  const { pictureNames, lines } = PROCESSES[process.name];
  return (
    pictureNames ?? [
      ...maskNamesOf(process, masks),
      ...(lines ? ['Wires', 'Extension, dummy'] : []),
    ]
  );
}

export function refuseLength(length: number | undefined, rule: string): void {
  if (length !== undefined && !(length >= 1 && length < 2 ** 30))
    throw new InputError(`The ${rule} must be at least one database unit, and below 2^30.`);
}

/** Null for plain litho-etch. */
export function processRulesOf(settings: ProcessSettings, nmPerUnit: number): ProcessRules | null {
  const { process: name = 'masks', cuts, cutMasks } = settings;
  const hasBeam = name === 'spacer' || name === 'ebeam-hybrid';
  const maxShot = hasBeam
    ? (settings.maxShot ?? Math.max(DEFAULT_MAX_SHOT_NM, nmPerUnit))
    : undefined;
  const lengths = convertLengths({ ...settings, maxShot }, (nm) => toUnits(nm, nmPerUnit));
  return name === 'masks' ? null : { name, cuts, cutMasks, ...lengths };
}
