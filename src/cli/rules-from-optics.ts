import type { RuleFile } from '../formats/rules/rule-file.ts';
import { InputError } from '../jobs/input-error.ts';
import { isDipole, PRESETS, type Optics, type PresetName } from '../litho/optics.ts';
import { processOfOptics } from '../litho/process.ts';
import { deriveRules } from '../litho/rules/derive.ts';
import {
  DEFAULT_DOSE_RANGE,
  SWEEP_TITLES,
  withOpticalRules,
} from '../litho/rules/optical-rules.ts';
import { opticsOf } from './print-setup.ts';
import { warn } from './terminal.ts';

export interface OpticalOptions extends Partial<Optics> {
  optics?: PresetName;
  width?: number;
  doseRange?: number;
  threshold?: number;
}

/** The named rules with the distances that the optics need, and a table row for each sweep. */
export function rulesFromOptics(
  named: Partial<RuleFile>,
  options: OpticalOptions,
): { rules: RuleFile; sweepRows: string[][] } {
  const { optics: preset, width, doseRange = DEFAULT_DOSE_RANGE, threshold = null } = options;
  if (preset === undefined || width === undefined)
    throw new InputError('To derive rules, give both --optics and --width.');
  const optics = opticsOf(options);
  const derived = deriveRules(processOfOptics(optics), {
    width,
    doseRange,
    threshold,
    bothWays: isDipole(optics),
  });
  if (!derived.wirePrints)
    warn(
      `Wires ${width} nm wide break within this window, at any gap. The rules only prevent bridges.`,
    );
  const { wavelength, na, source, sigmaInner, sigmaOuter, focusRange } = optics;
  const sigma = source === 'conventional' ? sigmaOuter : `${sigmaInner} to ${sigmaOuter}`;
  const rules = {
    ...withOpticalRules(named, derived.rules),
    title: [named.title, `${width} nm wires in ${PRESETS[preset].title}`]
      .filter(Boolean)
      .join(', for '),
    source:
      `Distances simulated at ${wavelength} nm, NA ${na}, ${source} source of sigma ${sigma}, ` +
      `threshold ${derived.threshold}, dose ±${doseRange}% and focus ±${focusRange} nm`,
  };
  const sweepRows = (Object.keys(SWEEP_TITLES) as (keyof typeof SWEEP_TITLES)[]).map((name, n) => {
    const { least, points } = derived.sweeps[name];
    const finding = points[0].light >= 1 ? `bridges below ${least} nm` : 'never bridges';
    return [n === 0 ? 'Sweeps' : '', `${SWEEP_TITLES[name]} ${finding}`];
  });
  return { rules, sweepRows };
}
