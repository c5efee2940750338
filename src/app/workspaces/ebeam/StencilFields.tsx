import type { ReactNode } from 'react';
import { MAX_CSV_BYTES } from '../../../ebeam/stencil/read.ts';
import { MAX_CHARACTERS, MAX_REGIONS } from '../../../ebeam/stencil/stencil.ts';
import { MaxShotField } from '../../rules/MaxShotField.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { Segments, Select } from '../../ui/panel.tsx';
import { changeEbeam, useEbeam, useSource } from './store.ts';

const SOURCES = {
  cells: { title: 'Repeated cells' },
  generated: { title: 'Generated' },
  file: { title: 'CSV file' },
};
const ARRANGED = { rows: { title: 'In rows' }, free: { title: 'In two dimensions' } };

async function chooseList(file: File): Promise<void> {
  // One byte past the limit is enough for the reader to refuse it.
  const bytes = new Uint8Array(await file.slice(0, MAX_CSV_BYTES + 1).arrayBuffer());
  changeEbeam({ file: { name: file.name, bytes }, side: null });
}

/** `side` is the stencil's, in µm, once it is known. */
export function StencilFields({ side }: { side: number | null }): ReactNode {
  const settings = useEbeam();
  const source = useSource();
  const { file, count, regions, seed, arrangement } = settings;
  return (
    <section className="stack">
      <Select
        label="Characters"
        options={SOURCES}
        value={source}
        onChange={(chosen) => changeEbeam({ source: chosen, side: null })}
      />
      {source === 'cells' && <MaxShotField />}
      {source === 'generated' && (
        <>
          {settings.source === null && (
            <p className="hint">No cell on the ticked layers repeats, so these are made up.</p>
          )}
          <NumberField
            label="Count"
            help="How many characters to choose from."
            positive
            max={MAX_CHARACTERS}
            value={count}
            step={1}
            onChange={(n) => changeEbeam({ count: n, side: null })}
          />
          <NumberField
            label="Seed"
            help="Each seed gives other characters."
            value={seed}
            onChange={(n) => changeEbeam({ seed: n })}
          />
        </>
      )}
      {source === 'file' ? (
        <>
          <input
            type="file"
            aria-label="List of characters"
            accept=".csv,.tsv,.txt"
            onChange={({ target }) => target.files?.[0] && void chooseList(target.files[0])}
          />
          {file && <p className="clipped">In use: {file.name}</p>}
          <p className="hint">
            Columns, in nm: name, width, height, left, right, bottom, top, shots, and repeats for
            each region.
          </p>
        </>
      ) : (
        <NumberField
          label="Regions"
          help="Strips of the layout that are written at once, with one stencil design."
          positive
          max={MAX_REGIONS}
          value={regions}
          step={1}
          onChange={(n) => changeEbeam({ regions: n })}
        />
      )}
      <NumberField
        label="Stencil size"
        help="The side of the square stencil."
        unit="µm"
        positive
        value={settings.side ?? side}
        onChange={(microns) => changeEbeam({ side: microns })}
      />
      <Segments
        label="Arrangement"
        options={ARRANGED}
        value={arrangement}
        onChange={(chosen) => changeEbeam({ arrangement: chosen })}
      />
    </section>
  );
}
