import type { MethodName } from '../../../litho/correct/methods.ts';
import type { GuideName } from '../../../litho/guided/guides.ts';
import type { Detector } from '../../../litho/hotspots/detector.ts';
import type { Hotspot } from '../../../litho/hotspots/scan.ts';
import { PRESETS } from '../../../litho/optics.ts';
import { DEFAULT_DOSE_RANGE } from '../../../litho/rules/optical-rules.ts';
import type { Conditions, Layer, View } from '../../../litho/view/viewer.ts';
import type { Corrected, Side } from '../../model/correction.ts';
import { createWorkspaceSettings } from '../../model/workspace.ts';
import { createStore } from '../../ui/store.ts';

export const SIDE_TITLES: Record<Side, string> = {
  one: 'One exposure',
  several: 'An exposure per mask',
};

/** What the user has set. */
export interface PrintSettings extends Conditions {
  exposures: Side | 'both';
  layer: Layer;
  /** Whether masks that have no correction of their own get a quick one. */
  quickOpc: boolean;
  method: MethodName;
  cleanUp: boolean;
  /** In nm, or 0 for none. Null follows the optics. */
  maskRule: number | null;
  guide: GuideName;
  /** What rules are derived for. Null follows the layer's narrowest wire, or the optics' own range. */
  wireWidth: number | null;
  doseRange: number;
  focusRange: number | null;
}

export const NOMINAL = { dose: 1, focus: 0, overlay: [0, 0] } as const;

const DEFAULTS: PrintSettings = {
  ...NOMINAL,
  scanner: { optics: PRESETS.immersion.optics },
  threshold: null,
  exposures: 'both',
  layer: 'print',
  quickOpc: true,
  method: 'lite',
  cleanUp: false,
  maskRule: null,
  guide: 'trials',
  wireWidth: null,
  doseRange: DEFAULT_DOSE_RANGE,
  focusRange: null,
};

interface CutState {
  /** The cut line's two ends, in nm. */
  cut: readonly number[] | null;
  /** Whether the next drag draws the cut line. */
  cutting: boolean;
}

const NO_CUT: CutState = { cut: null, cutting: false };

export const { store: usePrint, change: changePrint } = createWorkspaceSettings(
  'print',
  DEFAULTS,
  NO_CUT,
);

export function sidesOf({ exposures }: Pick<PrintSettings, 'exposures'>): Side[] {
  return exposures === 'both' ? ['one', 'several'] : [exposures];
}

/** The side that lists, plots and corrections are about. */
export function mainSide({ exposures }: PrintSettings): Side {
  return exposures === 'one' ? 'one' : 'several';
}

interface Printed {
  views: Partial<Record<Side, View>>;
  /** Whether the window is less than all of the layout in sight. */
  limited: boolean;
  busy: boolean;
  failure: string | null;
}

export const usePrinted = createStore<Printed>(() => ({
  views: {},
  limited: false,
  busy: true,
  failure: null,
}));

/** Of the long jobs: what holds for the present masks and optics, or a draft of it. */
interface Outcomes {
  /** The name of the latest job, whose form shows its progress. */
  started: string | null;
  corrected: Corrected | null;
  detector: Detector | null;
  hotspots: Hotspot[] | null;
}

export const useOutcomes = createStore<Outcomes>(() => ({
  started: null,
  corrected: null,
  detector: null,
  hotspots: null,
}));
