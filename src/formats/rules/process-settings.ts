import type { Field } from '../json.ts';

export const PROCESS_NAMES = [
  'masks',
  'end-cut',
  'spacer',
  'sadp-lines',
  'saqp-lines',
  'ebeam-hybrid',
] as const;
export type ProcessName = (typeof PROCESS_NAMES)[number];

/** Where a spacer process puts its cuts: all on trim, on e-beam where they clash, or chosen together. */
export const CUT_MODES = ['trim', 'hybrid-post', 'hybrid-sim'] as const;

export const MAX_CUT_MASKS = 3;

/** The longest side of an e-beam shot. */
export const DEFAULT_MAX_SHOT_NM = 1000;

export const PROCESS_LENGTHS = [
  'spacerWidth',
  'maxCut',
  'pitch',
  'cutLength',
  'maskWidth',
  'maskSpace',
  'maxShot',
] as const;
export const PROCESS_KEYS = ['process', 'cuts', 'cutMasks', ...PROCESS_LENGTHS] as const;

export type ProcessLengths = Partial<Record<(typeof PROCESS_LENGTHS)[number], number>>;

/** A process as users choose it and files hold it, in nanometres. */
export interface ProcessSettings extends ProcessLengths {
  process?: ProcessName;
  cuts?: (typeof CUT_MODES)[number];
  cutMasks?: number;
}

/** Those that are set, in another unit. */
export function convertLengths(
  lengths: ProcessLengths,
  convert: (length: number) => number,
): ProcessLengths {
  const given = PROCESS_LENGTHS.filter((key) => lengths[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, convert(lengths[key]!)]));
}

/** `needed` are the lengths that must be there. */
export function readProcessSettings(
  settings: Field,
  needed: readonly string[] = [],
): ProcessSettings {
  const [name, cuts, cutMasks] = ['process', 'cuts', 'cutMasks'].map((key) => settings.get(key));
  const lengths = PROCESS_LENGTHS.filter(
    (key) => needed.includes(key) || !settings.get(key).absent,
  );
  return {
    ...(!name.absent && { process: name.oneOf(PROCESS_NAMES) }),
    ...(!cuts.absent && { cuts: cuts.oneOf(CUT_MODES) }),
    ...(!cutMasks.absent && { cutMasks: cutMasks.whole(1, MAX_CUT_MASKS) }),
    ...Object.fromEntries(lengths.map((key) => [key, settings.get(key).positive()])),
  };
}

/** Per process: the lengths without which its masks do not say what they print. */
export const NEEDED_LENGTHS: Partial<Record<ProcessName, (keyof ProcessLengths)[]>> = {
  spacer: ['spacerWidth'],
  'sadp-lines': ['spacerWidth'],
  'saqp-lines': ['spacerWidth', 'pitch'],
};
