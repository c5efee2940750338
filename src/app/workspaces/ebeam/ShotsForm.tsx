import { useEffect, useMemo, useSyncExternalStore, type ReactNode } from 'react';
import type { Shots } from '../../../ebeam/fracture.ts';
import { SHOT_TITLES, type ShotMethod } from '../../../ebeam/shot-methods.ts';
import { shapeCount } from '../../../geometry/shapes.ts';
import { hashOf } from '../../../jobs/hash.ts';
import { toNanometres, toUnits } from '../../../layout/units.ts';
import type { EbeamApi } from '../../../workers/ebeam.worker.ts';
import type { Restartable } from '../../../workers/restartable.ts';
import { copiedInSteps } from '../../../workers/transfer.ts';
import { addDrawing } from '../../canvas/drawings.ts';
import { setCanvasMode } from '../../model/canvas-mode.ts';
import { currentCorrection, useIsOutdated, type Corrected } from '../../model/correction.ts';
import { useDocument } from '../../model/document.ts';
import { cachedHash } from '../../model/results.ts';
import { onSettledResult, settledResult } from '../../model/settled.ts';
import { useSolving } from '../../model/solving.ts';
import { chooseWorkspace } from '../../model/workspace.ts';
import { MaxShotField, useMaxShot } from '../../rules/MaxShotField.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { Outdated } from '../../ui/Outdated.tsx';
import { Switch } from '../../ui/Switch.tsx';
import { formatLength, formatNumber, formatPercent, plural } from '../../ui/format.ts';
import { subscribeToAllStores } from '../../ui/store.ts';
import type { Work } from '../../ui/use-work.ts';
import { MethodTable } from './MethodTable.tsx';
import { canDraw, drawShots } from './draw.ts';
import { changeEbeam, useEbeam, useShown } from './store.ts';
import { useSavedWork } from './use-saved-work.ts';

type Fractured = Partial<Record<ShotMethod, Shots[]>>;

function total(masks: Shots[], of: (mask: Shots) => number): number {
  return masks.reduce((sum, mask) => sum + of(mask), 0);
}

function countOf(masks: Shots[]): number {
  return total(masks, ({ shots }) => shapeCount(shots));
}

export function ShotsForm(): ReactNode {
  const { shotMethod, sliver, corrected: wantsWhole, clip: wantsClip } = useEbeam();
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  const maxShot = useMaxShot();
  const result = useSyncExternalStore(onSettledResult, settledResult);
  const masksHash = useSolving((state) => state.masksHash);
  const correction = useSyncExternalStore(subscribeToAllStores, currentCorrection);
  const used = (correction?.region ? wantsClip : wantsWhole) ? correction : undefined;
  const masks = result && (used ?? result).masks;
  const input =
    masks && masksHash ? hashOf(masksHash, cachedHash(used?.masks), sliver, maxShot) : null;
  const work = useMemo((): Work<Restartable<EbeamApi>, Fractured> | null => {
    if (!masks) return null;
    return (worker, show) =>
      worker.call(async (api) =>
        show(
          await api.fracture(
            await copiedInSteps([...masks]),
            toUnits(sliver, nmPerUnit),
            toUnits(maxShot, nmPerUnit),
          ),
        ),
      );
  }, [masks, sliver, maxShot, nmPerUnit]);
  const { answer = {}, busy, runner, retry } = useSavedWork('shots', input, 'Fracturing', work);
  const shown = answer[shotMethod];
  useEffect(() => {
    const drawn = shown !== undefined && canDraw(shown);
    const undos = [
      setCanvasMode({ hidesMarkers: true, hidesMasks: drawn }),
      addDrawing((frame) => shown && drawShots(frame, shown, drawn), [], 'still'),
    ];
    useShown.setState({ shots: shown });
    return () => {
      useShown.setState({ shots: undefined });
      undos.forEach((undo) => undo());
    };
  }, [shown]);
  const slanted = total(shown ?? [], (mask) => mask.slanted);
  const saving = shown && answer.rectangles && 1 - countOf(shown) / countOf(answer.rectangles);

  return (
    <>
      <section className="stack">
        <MaskSource correction={correction} used={used !== undefined} />
        <MaxShotField />
        <NumberField
          label="Sliver"
          help="A shot thinner than this is written unreliably."
          unit="nm"
          value={sliver}
          onChange={(nm) => changeEbeam({ sliver: nm })}
        />
      </section>
      <section className="stack">
        <MethodTable
          label="Shots"
          titles={SHOT_TITLES}
          chosen={shotMethod}
          busy={busy}
          columns={['Shots', 'Slivers']}
          figuresOf={(method) =>
            answer[method] && [
              formatNumber(countOf(answer[method])),
              formatLength(
                toNanometres(
                  total(answer[method], (mask) => mask.sliverLength),
                  nmPerUnit,
                ),
              ),
            ]
          }
          onChoose={(method) => changeEbeam({ shotMethod: method })}
        />
        <p className="hint">
          {saving! > 0 && `${formatPercent(saving!)} fewer shots than rectangles. `}
          Each outline is a shot, and slivers are filled solid.
        </p>
        {slanted > 0 && <p className="warning">{plural(slanted, 'slanted feature')} left out.</p>}
      </section>
      <JobStatus runner={runner} retry={retry} />
    </>
  );
}

/** Says which masks are counted, and offers the others. */
function MaskSource({ correction, used }: { correction?: Corrected; used: boolean }): ReactNode {
  const outdated = useIsOutdated('correction');
  const toPrint = (words: string): ReactNode => (
    <button className="link" onClick={() => chooseWorkspace('print')}>
      {words}
    </button>
  );
  if (outdated)
    return (
      <Outdated>
        The masks or the optics have changed since the correction, so these are the masks as drawn.{' '}
        {toPrint('Correct them again')}
      </Outdated>
    );
  if (!correction)
    return <p className="hint">These are the masks as drawn. {toPrint('Correct them in Print')}</p>;
  if (!correction.region)
    return (
      <Switch label="Corrected masks" on={used} onChange={(on) => changeEbeam({ corrected: on })} />
    );
  const [left, bottom, right, top] = correction.region;
  const size = `${formatLength(Math.round(right - left))} × ${formatLength(Math.round(top - bottom))}`;
  return (
    <>
      <Switch
        label="Only the corrected clip"
        on={used}
        onChange={(on) => changeEbeam({ clip: on })}
      />
      <p className="hint">
        {used
          ? `These shots are for one clip of ${size}, and not for the whole layout.`
          : `These shots are for the whole layout as drawn. Print corrected only a clip of ${size}.`}
      </p>
    </>
  );
}
