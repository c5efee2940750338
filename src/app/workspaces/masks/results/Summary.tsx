import { ChevronRight } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Proof } from '../../../../decompose/decomposition.ts';
import { imbalanceOf } from '../../../../decompose/density.ts';
import { costOf } from '../../../../decompose/rules.ts';
import { toSquareNanometres } from '../../../../layout/units.ts';
import { isPatterned } from '../../../../processes/patterned.ts';
import { PROCESSES } from '../../../../processes/table.ts';
import { MaskSwatch } from '../../../canvas/swatches.tsx';
import { isGroupMark } from '../../../editor/group-marks.ts';
import { nameErrors } from '../../../model/describe-findings.ts';
import { undo, useDocument, useHistory } from '../../../model/document.ts';
import { useOpening } from '../../../model/open.ts';
import { useProcess } from '../../../model/process.ts';
import { solveAgain } from '../../../model/solve-queue.ts';
import { useSolving, type Solving } from '../../../model/solving.ts';
import { CleanTick } from '../../../rules/CleanTick.tsx';
import { Term } from '../../../ui/Term.tsx';
import {
  formatArea,
  formatNumber,
  formatPercent,
  formatSeconds,
  plural,
} from '../../../ui/format.ts';
import { ProcessVerdict } from '../processes/ProcessVerdict.tsx';
import { MaskOffer } from './MaskOffer.tsx';
import { PartialProof } from './PartialProof.tsx';

const WaivedCount = lazy(() => import('./WaivedCount.tsx'));

interface Figures {
  features: number;
  conflicts: number;
  stitches: number;
  cost: number;
  lowerBound: number;
  proof: Proof | 'pending';
  /** Such as "2 spacing errors"; empty if there are none. */
  errors: string;
  seconds: number;
}

function figuresOf({ decomposition: solved, quick }: Solving): Figures | null {
  const decomposition = solved && (quick?.result ?? solved);
  if (!decomposition) return null;
  const { report, lowerBound, seconds } = decomposition;
  const [conflicts, stitches] = [report.conflicts.count, report.stitches.count];
  const cost = quick ? costOf(conflicts, stitches, decomposition.rules) : decomposition.cost;
  const proof = quick ? 'pending' : decomposition.proof;
  const [features, errors] = [report.features, nameErrors(decomposition).join(', ')];
  return { features, conflicts, stitches, cost, lowerBound, proof, errors, seconds };
}

export function Summary(): ReactNode {
  const figures = useSolving(useShallow(figuresOf));
  const busy = useSolving((state) => state.progress !== null);
  const opening = useOpening((state) => state.title !== null);
  const cancelled = useSolving((state) => state.cancelled);
  const failure = useSolving((state) => state.failure);
  const noLayers = useDocument((state) => state.source !== null && state.layers.length === 0);
  const hasWaivers = useDocument((state) => state.waivers.length > 0);
  const withWaivers = useSolving((state) => hasWaivers && !state.progress && state.decomposition);
  const section = useRef<HTMLElement>(null);
  useEffect(
    () =>
      // The distance slider lies below, and must not move under the pointer that drags it.
      useHistory.subscribe(({ dragging }, before) => {
        if (dragging !== before.dragging)
          section.current!.style.height = dragging ? `${section.current!.offsetHeight}px` : '';
      }),
    [],
  );
  return (
    <section
      ref={section}
      className="summary"
      data-stale={busy && figures !== null && figures.proof !== 'pending'}
    >
      <div role="status" aria-label="Result" aria-busy={busy || opening}>
        {figures && <Verdict {...figures} />}
        {busy && !figures && <p className="hint">Decomposing…</p>}
        {noLayers && <p className="hint">Choose a layer to decompose.</p>}
        {cancelled && <p className="hint">Cancelled{figures && '; this is the best so far'}.</p>}
      </div>
      {failure && (
        <p role="alert" className="warning">
          {failure}
        </p>
      )}
      {(failure || (cancelled && figures?.proof !== 'complete')) && <WaysOut />}
      <Suspense>{withWaivers && <WaivedCount result={withWaivers} />}</Suspense>
      <MaskOffer />
      <PartialProof />
      <MaskAreas />
    </section>
  );
}

/** Groups that cannot all hold leave no result, and trying again would not help. */
function WaysOut(): ReactNode {
  const failed = useSolving((state) => state.failure !== null);
  const canUndo = useHistory((state) => state.past.length > 0);
  const hasGroups = useDocument((state) => state.marks.some(isGroupMark));
  return (
    <p className="links">
      {failed && canUndo && (
        <button className="link" onClick={undo}>
          Undo the last change
        </button>
      )}
      {failed && hasGroups && (
        <button
          className="link"
          onClick={() =>
            void import('../../../editor/groups.ts').then(({ clearGroups }) => clearGroups())
          }
        >
          Remove all groups
        </button>
      )}
      <button className="link" onClick={solveAgain}>
        Try again
      </button>
    </p>
  );
}

function Verdict(figures: Figures): ReactNode {
  const { features, conflicts, stitches, errors, seconds } = figures;
  const mode = useDocument((state) => state.mode);
  const patterned = useSolving(({ decomposition }) => isPatterned(decomposition));
  return (
    <>
      {errors && <p className="error">{errors} </p>}
      <p className="counts">
        <span data-conflicts={conflicts > 0}>
          <strong>{formatNumber(conflicts)}</strong>{' '}
          <Term name="conflict">{conflicts === 1 ? 'conflict' : 'conflicts'}</Term>
        </span>{' '}
        <span>
          <strong>{formatNumber(stitches)}</strong>{' '}
          <Term name="stitch">{stitches === 1 ? 'stitch' : 'stitches'}</Term>
        </span>
      </p>{' '}
      {mode === 'decompose' && (patterned ? <ProcessVerdict /> : <Cost {...figures} />)}
      {mode === 'manual' && <Comparison {...figures} />}
      {mode === 'check' && <AsGiven />}{' '}
      <p className="hint">
        <Term name="feature">{plural(features, 'feature')}</Term> · {formatSeconds(seconds)}
      </p>
    </>
  );
}

const CLAIMS: Record<Proof, { term: string; help: string }> = {
  complete: {
    term: 'optimal',
    help: 'Proven: no colouring costs less, wherever the rules let it stitch.',
  },
  partial: {
    term: 'partial proof',
    help: 'No colouring costs less with the stitch positions that were tried. Others may do better.',
  },
  none: {
    term: 'lower bound',
    help: 'Not proven. With the stitch positions that were tried, the least cost lies between the bound and this cost.',
  },
};

function Cost({ cost, lowerBound, proof }: Figures): ReactNode {
  if (proof === 'pending')
    return (
      <p
        className="proof"
        title="Only the shapes round the edit were coloured afresh. The proof follows when the hand rests."
      >
        <Term name="cost">Cost</Term> {formatNumber(cost)} · unproven
      </p>
    );
  const { term, help } = CLAIMS[proof];
  return (
    <p className="proof" title={help}>
      <CleanTick />
      <Term name="cost">Cost</Term> {formatNumber(cost)} · <Term name={term}>{term}</Term>
      {proof === 'none' && ` ${formatNumber(lowerBound)}`}
    </p>
  );
}

function Comparison({ cost }: Figures): ReactNode {
  const optimum = useSolving((state) => state.optimum);
  const best = optimum?.proof === 'complete' ? 'optimum' : 'best found';
  return (
    <p className="proof">
      <CleanTick />
      Your cost {formatNumber(cost)}
      {optimum && ` · ${best} ${formatNumber(optimum.cost)}`}
    </p>
  );
}

function AsGiven(): ReactNode {
  const process = useProcess();
  const notches = useSolving((state) => state.decomposition?.report.notches.count);
  return (
    <p className="proof">
      <CleanTick />
      {process === 'masks' ? 'Masks' : `${PROCESSES[process].title} masks`} as given
      {notches ? ` · ${plural(notches, 'notch', 'notches')}` : ''}
    </p>
  );
}

function MaskAreas(): ReactNode {
  const areas = useSolving(
    ({ decomposition }) => !isPatterned(decomposition) && decomposition?.report.maskAreas,
  );
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  if (!areas) return null;
  const squareNm = areas.map((area) => toSquareNanometres(area, nmPerUnit));
  const total = squareNm.reduce((sum, area) => sum + area, 0) || 1;
  const share = (area: number): string => `${Math.round((100 * area) / total)}%`;
  return (
    <details className="area-details">
      <summary title="Imbalance is the largest mask area less the smallest, as a share of their mean.">
        <ChevronRight size={14} /> Area{' '}
        <span className="clipped end">{formatPercent(imbalanceOf(areas))} imbalance</span>
      </summary>
      <ul className="areas" aria-label="Area per mask">
        {squareNm.map((area, mask) => (
          <li key={mask}>
            <MaskSwatch mask={mask} />
            <span>Mask {mask + 1}</span> <span className="end">{formatArea(area, total)}</span>{' '}
            <span className="share">{share(area)}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}
