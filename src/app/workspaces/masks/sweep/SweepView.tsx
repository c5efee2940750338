import { useEffect, type ReactNode } from 'react';
import { describeOutcome, nameOfPoint } from '../../../../patterns/outcome.ts';
import { titleOf } from '../../../../patterns/parameters.ts';
import { addDrawing, withLayout } from '../../../canvas/drawings.ts';
import { attempt } from '../../../editor/edit.ts';
import { changeSweep } from '../../../editor/patterns/edit-pattern.ts';
import type { Size } from '../../../model/camera.ts';
import { useDocument } from '../../../model/document.ts';
import type { PlacedPattern } from '../../../model/patterns.ts';
import { useProcess } from '../../../model/process.ts';
import { JobStatus } from '../../../ui/JobStatus.tsx';
import { openDialog } from '../../../ui/dialogs.ts';
import { DockView } from '../DockView.tsx';
import { drawVisited, useVisited } from './canvas.ts';
import { exportMap, exportMatrix } from './exports.ts';
import { RangeFields } from './RangeFields.tsx';
import { runner, runSweep, subscribeSweep, useSweep } from './store.ts';
import { SweepMap } from './SweepMap.tsx';
import './sweep.css';

/** In CSS pixels. In a narrower dock the findings go under the map. */
const SIDE = { width: 230, from: 600, margin: 12, mapHeight: 170 };

export default function SweepView(): ReactNode {
  useEffect(() => subscribeSweep(), []);
  useEffect(() => addDrawing(withLayout(drawVisited), [useVisited]), []);
  const placed = useSweep((state) => state.placed);
  useEffect(() => useVisited.setState({ box: null }), [placed]);
  const busy = runner.useStatus((state) => state.progress !== null);
  return (
    <DockView
      title={placed ? titleOf(placed.pattern) : 'Sweep'}
      label="Sweep"
      note=""
      busy={busy}
      tools={
        placed && (
          <div className="ranges">
            {[0, 1].map((axis) => (
              <RangeFields key={axis} placed={placed} axis={axis} />
            ))}
          </div>
        )
      }
    >
      {(size) =>
        placed?.pattern.sweep ? (
          <Results placed={placed} size={size} />
        ) : (
          <Invitation hasPattern={placed !== null} />
        )
      }
    </DockView>
  );
}

function Invitation({ hasPattern }: { hasPattern: boolean }): ReactNode {
  return (
    <p className="hint invitation">
      A sweep finds the masks that a pattern needs, and whether it prints, as one or two of its
      values change.{' '}
      {hasPattern ? (
        'Choose a parameter above.'
      ) : (
        <>
          <button className="link" onClick={() => openDialog('patterns')}>
            Insert a test pattern
          </button>
          , or measure your own drawing with the ruler and make that a parameter.
        </>
      )}
    </p>
  );
}

function Results({ placed, size }: { placed: PlacedPattern; size: Size }): ReactNode {
  const beside = size.width >= SIDE.from;
  return (
    <div className="sweep" data-beside={beside}>
      <SweepMap
        width={size.width - SIDE.margin - (beside ? SIDE.width : 0)}
        height={beside ? size.height - 4 : SIDE.mapHeight}
      />
      <Findings placed={placed} />
    </div>
  );
}

function Findings({ placed }: { placed: PlacedPattern }): ReactNode {
  const { order, outcomes, chosen, thresholds, finished } = useSweep();
  const hasMarks = useDocument(({ marks }) => marks.length > 0);
  const otherProcess = useProcess() !== 'masks';
  const { pattern } = placed;
  const outcome = outcomes.at(chosen);
  return (
    <div className="sweep-findings">
      <JobStatus runner={runner} retry={() => void runSweep()} />
      <div aria-live="polite">
        {thresholds?.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        {thresholds?.length === 0 && <p>Nothing changes from one value to the next.</p>}
        {order && outcome && (
          <p className="hint">
            At {nameOfPoint(order.pattern, outcome.values)}: {describeOutcome(outcome)}
          </p>
        )}
      </div>
      {otherProcess && (
        <p className="hint warning">The map counts litho-etch masks, whatever the process.</p>
      )}
      {hasMarks && (
        <p className="hint warning">The map leaves out anchors, groups and stitch marks.</p>
      )}
      <select
        aria-label="How each point is printed"
        title="With the optics and the quick correction that are set in Print, and one dose for all."
        value={String(Boolean(pattern.oneExposure))}
        onChange={({ target }) =>
          attempt(() =>
            changeSweep(placed, {
              ...pattern,
              oneExposure: target.value === 'true' || undefined,
            }),
          )
        }
      >
        <option value="false">Print on the masks needed</option>
        <option value="true">Print in one exposure</option>
      </select>
      <p className="links hint">
        Save
        <button className="link" onClick={() => void exportMatrix('gds')}>
          GDSII
        </button>
        <button className="link" onClick={() => void exportMatrix('oas')}>
          OASIS
        </button>
        <button className="link" disabled={!finished} onClick={() => void exportMap('csv')}>
          CSV
        </button>
        <button className="link" disabled={!finished} onClick={() => void exportMap('svg')}>
          SVG
        </button>
      </p>
    </div>
  );
}
