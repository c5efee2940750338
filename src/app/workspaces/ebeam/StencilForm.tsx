import { useEffect, useMemo, type ReactNode } from 'react';
import { generateCharacters } from '../../../ebeam/stencil/generate.ts';
import { STENCIL_METHODS, type StencilMethod } from '../../../ebeam/stencil/methods.ts';
import type { Plan } from '../../../ebeam/stencil/plan.ts';
import {
  usualSide,
  writingTimes,
  type Character,
  type Stencil,
} from '../../../ebeam/stencil/stencil.ts';
import { hashOf } from '../../../jobs/hash.ts';
import type { EbeamApi } from '../../../workers/ebeam.worker.ts';
import type { Restartable } from '../../../workers/restartable.ts';
import { copiedInSteps } from '../../../workers/transfer.ts';
import { addDrawing } from '../../canvas/drawings.ts';
import { fit } from '../../canvas/view.ts';
import { LOOK_ONLY, setCanvasMode } from '../../model/canvas-mode.ts';
import { useDocument } from '../../model/document.ts';
import { cachedHash, hashLayout } from '../../model/results.ts';
import { useMaxShot } from '../../rules/MaxShotField.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { formatCompact, formatNumber, plural } from '../../ui/format.ts';
import type { Work } from '../../ui/use-work.ts';
import { MethodTable } from './MethodTable.tsx';
import { StencilFields } from './StencilFields.tsx';
import { stencilDrawing } from './draw.ts';
import { changeEbeam, useEbeam, useShown, useSource } from './store.ts';
import { useSavedWork } from './use-saved-work.ts';

interface Planned {
  stencil: Stencil;
  plans: Partial<Record<StencilMethod, Plan>>;
}

export function StencilForm(): ReactNode {
  const [source, maxShot] = [useSource(), useMaxShot()];
  const { file, count, regions, seed, side, arrangement, stencilMethod } = useEbeam();
  const { layout, cell, layers } = useDocument();
  // Other sources owe nothing to the document, so a change to it must not plan them again.
  const design = useMemo(
    () =>
      source === 'cells' ? { layout, cell, maxShot, keys: layers.map(({ key }) => key) } : null,
    [source, layout, cell, layers, maxShot],
  );
  const work = useMemo((): Work<Restartable<EbeamApi>, Planned> | null => {
    if (source === 'file' && !file) return null;
    return (worker, show) =>
      worker.call(async (api) => {
        let characters: Character[];
        if (design) {
          const copy = await copiedInSteps(design.layout);
          characters = await api.charactersOfCells(
            copy,
            design.cell,
            design.keys,
            regions,
            design.maxShot,
          );
        } else if (source === 'file')
          characters = await api.readCharacters(file!.bytes, file!.name);
        else characters = generateCharacters(count, regions, arrangement, seed);
        const width = side === null ? usualSide(characters) : 1000 * side;
        const stencil = { characters, width, height: width };
        let plans = {};
        for (const method of Object.keys(STENCIL_METHODS) as StencilMethod[]) {
          plans = { ...plans, [method]: await api.planStencil(stencil, arrangement, method, seed) };
          show({ stencil, plans });
        }
      });
  }, [source, file, count, regions, seed, side, arrangement, design]);
  const input = hashOf(
    source,
    cachedHash(file ?? undefined),
    count,
    regions,
    seed,
    side,
    arrangement,
    design && [hashLayout(layout), cell, design.keys, maxShot],
  );
  const { answer, busy, runner, retry } = useSavedWork('stencil', input, 'Planning', work);
  const { stencil, plans = {} } = answer ?? ({} as Partial<Planned>);
  const plan = plans[stencilMethod];
  useEffect(() => {
    useShown.setState({ stencil, plan });
    return () => useShown.setState({ stencil: undefined, plan: undefined });
  }, [stencil, plan]);
  const extent = (stencil?.width ?? 0) / layout.nmPerUnit;
  useEffect(() => {
    const hint = 'Patterns are solid, and the blanks round them may overlap.';
    const restore = setCanvasMode({
      hidesMarkers: true,
      hidesMasks: true,
      input: LOOK_ONLY,
      hint,
      bounds: extent ? [0, 0, extent, extent] : undefined,
    });
    fit();
    return () => {
      restore();
      fit();
    };
  }, [extent]);
  useEffect(
    () =>
      stencil &&
      addDrawing(stencilDrawing(stencil, plan?.places ?? [], layout.nmPerUnit), [], 'still'),
    [stencil, plan, layout.nmPerUnit],
  );

  return (
    <>
      <StencilFields side={stencil ? stencil.width / 1000 : null} />
      <section className="stack">
        <MethodTable
          label="Stencil plans"
          titles={STENCIL_METHODS}
          chosen={stencilMethod}
          busy={busy}
          columns={['Placed', 'Shots']}
          figuresOf={(method) =>
            plans[method] &&
            [plans[method].places.length, Math.max(...plans[method].times)].map(formatNumber)
          }
          onChoose={(method) => changeEbeam({ stencilMethod: method })}
        />
        {stencil && plan && <RegionTimes stencil={stencil} times={plan.times} />}
      </section>
      <JobStatus runner={runner} retry={retry} />
    </>
  );
}

function RegionTimes({ stencil, times }: { stencil: Stencil; times: number[] }): ReactNode {
  const unaided = useMemo(() => writingTimes(stencil, []), [stencil]);
  const share = (time: number): string => `${(100 * time) / Math.max(1, ...unaided)}%`;
  return (
    <>
      <ol className="regions" aria-label="Writing time per region">
        {times.map((time, k) => (
          <li
            key={k}
            title={`${formatNumber(time)} shots; ${formatNumber(unaided[k])} without a stencil`}
          >
            <span>{k + 1}</span>
            <span>
              <i style={{ width: share(unaided[k]) }} />
              <b style={{ width: share(time) }} />
            </span>
            <span>{formatCompact(time)}</span>
          </li>
        ))}
      </ol>
      <p className="hint">
        Shots per region; grey is without a stencil. The slowest sets the time.{' '}
        {plural(stencil.characters.length, 'character')} to choose from.
      </p>
    </>
  );
}
