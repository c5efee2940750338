import type { ReactNode } from 'react';
import { MAX_CUT_MASKS } from '../../../../formats/rules/process-settings.ts';
import { toNanometres } from '../../../../layout/units.ts';
import { isPatterned } from '../../../../processes/patterned.ts';
import {
  DEFAULT_CUT_MASKS,
  PROCESS_NAMES,
  PROCESSES,
  type ProcessName,
  type ProcessRules,
} from '../../../../processes/table.ts';
import { reachOf } from '../../../../rules/reach.ts';
import { changeSettings, useDocument } from '../../../model/document.ts';
import { useProcess } from '../../../model/process.ts';
import { useSolving } from '../../../model/solving.ts';
import { MaxShotField } from '../../../rules/MaxShotField.tsx';
import { NumberField } from '../../../ui/NumberField.tsx';

const CUTS: Record<NonNullable<ProcessRules['cuts']>, string> = {
  trim: 'Trim only',
  'hybrid-post': 'E-beam, afterwards',
  'hybrid-sim': 'E-beam, together',
};

/** A spacer is a gap in one process and a wire in another, so its width does not carry over between them. */
function chooseProcess(process: ProcessName): void {
  const { process: before = 'masks' } = useDocument.getState().settings;
  const differs = PROCESSES[process].lines !== PROCESSES[before].lines;
  changeSettings({ process, ...(differs && { spacerWidth: undefined }) });
}

export function ProcessField(): ReactNode {
  const process = useProcess();
  return (
    <label className="field wide">
      Process
      <select
        aria-label="Process"
        value={process}
        onChange={({ target }) => chooseProcess(target.value as ProcessName)}
      >
        {PROCESS_NAMES.map((name) => (
          <option key={name} value={name}>
            {PROCESSES[name].title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function CutsField(): ReactNode {
  const cuts = useDocument((state) => state.settings.cuts ?? 'trim');
  return (
    <label
      className="field wide"
      title="Cuts that are too near for the trim mask can be written by e-beam. Choosing both together saves shots where odd cycles crowd."
    >
      Cuts
      <select
        aria-label="Cuts"
        value={cuts}
        onChange={({ target }) => changeSettings({ cuts: target.value as typeof cuts })}
      >
        {Object.entries(CUTS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function CutMasksField(): ReactNode {
  const count = useDocument((state) => state.settings.cutMasks ?? DEFAULT_CUT_MASKS);
  return (
    <label
      className="field"
      title="Cuts that are nearer than the distance need different masks, unless they merge."
    >
      Cut masks
      <select
        aria-label="Cut masks"
        value={count}
        onChange={({ target }) => changeSettings({ cutMasks: Number(target.value) })}
      >
        {Array.from({ length: MAX_CUT_MASKS }, (_, n) => (
          <option key={n}>{n + 1}</option>
        ))}
      </select>
    </label>
  );
}

const LINE_LENGTHS = [
  [
    'spacerWidth',
    'Line width',
    "The thickness of the last spacer. It starts at the wires' commonest width.",
  ],
  ['pitch', 'Pitch', "From one track to the next. It starts at the wires' own."],
  [
    'cutLength',
    'Cut length',
    'Along a line. It starts at the narrowest gap between line ends, from one to two widths.',
  ],
] as const;

const MASK_LENGTHS = [
  [
    'maskWidth',
    'Mask width',
    "The min width on every mask. It starts at the layer's narrowest wire, or its narrowest gap if cuts must make a narrower one.",
  ],
  [
    'maskSpace',
    'Mask space',
    "The min space on every mask. It starts at the layer's narrowest gap.",
  ],
] as const;

/** Each shows the length that the result used, until one is typed. */
function LengthFields({
  lengths,
}: {
  lengths: typeof LINE_LENGTHS | typeof MASK_LENGTHS;
}): ReactNode {
  const { settings, layout } = useDocument();
  const used = useSolving(({ decomposition }) =>
    isPatterned(decomposition) ? decomposition.process : null,
  );
  return lengths.map(([key, label, help]) => (
    <NumberField
      key={key}
      {...{ label, help }}
      unit="nm"
      positive
      value={settings[key] ?? (used?.[key] ? toNanometres(used[key], layout.nmPerUnit) : null)}
      onChange={(nm) => changeSettings({ [key]: nm })}
    />
  ));
}

export function ProcessRulesFields(): ReactNode {
  const process = useProcess();
  const cuts = useDocument((state) => state.settings.cuts ?? 'trim');
  const hasBeam = process === 'ebeam-hybrid' || (process === 'spacer' && cuts !== 'trim');
  return (
    process !== 'masks' && (
      <>
        <OwnFields />
        {hasBeam && <MaxShotField />}
        <LengthFields lengths={MASK_LENGTHS} />
      </>
    )
  );
}

function OwnFields(): ReactNode {
  const process = useProcess();
  const { settings, layout } = useDocument();
  const usual = useSolving(({ decomposition: result }) =>
    isPatterned(result) ? (result.process.spacerWidth ?? reachOf(result.rules)) : null,
  );
  const fallback = usual && toNanometres(usual, layout.nmPerUnit);
  if (PROCESSES[process].lines) return <LengthFields lengths={LINE_LENGTHS} />;
  if (process === 'spacer') {
    return (
      <NumberField
        label="Spacer width"
        help="The thickness of the film. It starts at the narrowest spacing."
        unit="nm"
        positive
        value={settings.spacerWidth ?? fallback}
        onChange={(spacerWidth) => changeSettings({ spacerWidth })}
      />
    );
  }
  return (
    process === 'end-cut' && (
      <NumberField
        label="Longest cut"
        help="The longest edge that an end-cut may run along. It starts at the distance."
        unit="nm"
        positive
        value={settings.maxCut ?? fallback}
        onChange={(maxCut) => changeSettings({ maxCut })}
      />
    )
  );
}
