import { useState, type ReactNode } from 'react';
import { PRESETS, validateOptics, type Optics, type PresetName } from '../../../litho/optics.ts';
import { presetOf } from '../../rules/optics/derived-rules.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { chooseFiles } from '../../ui/choose-files.ts';
import { messageOf } from '../../ui/notices.ts';
import { Select } from '../../ui/panel.tsx';
import { loadKernels } from './jobs.ts';
import { changePrint, mainSide, NOMINAL, usePrint, usePrinted } from './store.ts';

const SOURCES: Record<Optics['source'], { title: string }> = {
  conventional: { title: 'Conventional' },
  annular: { title: 'Annular' },
  'dipole-x': { title: 'Dipole on x' },
  'dipole-y': { title: 'Dipole on y' },
  quadrupole: { title: 'Quadrupole' },
};

const FIELDS = [
  { key: 'wavelength', label: 'Wavelength', unit: 'nm', help: 'Of the light, in a vacuum.' },
  { key: 'na', label: 'NA', help: 'The numerical aperture of the lens.' },
  {
    key: 'sigmaOuter',
    label: 'Outer sigma',
    help: "The source's outer radius, as a share of the pupil's.",
  },
  {
    key: 'sigmaInner',
    label: 'Inner sigma',
    help: "The source's inner radius, as a share of the pupil's.",
  },
] as const;

export function OpticsSelect(): ReactNode {
  const scanner = usePrint((state) => state.scanner);
  const preset = presetOf(scanner);
  const options: Record<string, { title: string }> = {
    ...PRESETS,
    ...(!preset && { own: { title: 'optics' in scanner ? 'Custom' : scanner.name } }),
  };
  return (
    <Select
      label="Optics"
      options={options}
      value={preset ?? 'own'}
      onChange={(name) =>
        changePrint({
          ...NOMINAL,
          scanner: { optics: PRESETS[name as PresetName].optics },
          threshold: null,
          focusRange: null,
          maskRule: null,
        })
      }
    />
  );
}

export function OpticsForm(): ReactNode {
  const scanner = usePrint((state) => state.scanner);
  const threshold = usePrint((state) => state.threshold);
  const side = usePrint(mainSide);
  const sized = usePrinted((state) => state.views[side]?.threshold ?? null);
  return (
    <>
      {'optics' in scanner && <LensFields optics={scanner.optics} />}
      <NumberField
        label="Threshold"
        value={threshold ?? sized}
        help="The intensity at which the resist prints. A clear mask gives about 1."
        positive
        max={2}
        onChange={(value) => changePrint({ threshold: value })}
      />
      {threshold === null && (
        <p className="hint">
          Set for each way of exposing, so that the typical edge prints in its place.
        </p>
      )}
      <div className="buttons">
        <button
          className="link"
          onClick={() => chooseFiles({ accept: '.json', multiple: true }, loadKernels)}
        >
          Load kernel files…
        </button>
        {threshold !== null && (
          <button className="link end" onClick={() => changePrint({ threshold: null })}>
            Dose to size
          </button>
        )}
      </div>
    </>
  );
}

function LensFields({ optics }: { optics: Optics }): ReactNode {
  const [fault, setFault] = useState<string | null>(null);
  const change = (part: Partial<Optics>): void => {
    try {
      validateOptics({ ...optics, ...part });
      changePrint({ scanner: { optics: { ...optics, ...part } } });
      setFault(null);
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <>
      <Select
        label="Source"
        options={SOURCES}
        value={optics.source}
        onChange={(source) => change({ source })}
      />
      {FIELDS.map(({ key, ...field }) => (
        <NumberField
          key={key}
          {...field}
          value={optics[key]}
          disabled={key === 'sigmaInner' && optics.source === 'conventional'}
          onChange={(value) => change({ [key]: value })}
        />
      ))}
      {fault && (
        <p role="alert" className="hint warning">
          {fault}
        </p>
      )}
    </>
  );
}
