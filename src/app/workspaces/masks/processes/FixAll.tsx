import { WandSparkles } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { FixLimits } from '../../../../inspect/fix-limits.ts';
import type { SpreadEdit } from '../../../../inspect/spread-edit.ts';
import { itemsOf } from '../../../../layout/items.ts';
import { grab } from '../../../editor/edit.ts';
import { currentSubject, Inspector } from '../../../model/inspector.ts';
import { clearSelection } from '../../../model/selection.ts';
import { settledResult } from '../../../model/settled.ts';
import { JobStatus } from '../../../ui/JobStatus.tsx';
import { formatNumber, plural } from '../../../ui/format.ts';
import { Runner } from '../../../ui/runner.ts';
import { useDocument } from '../../../model/document.ts';
import { useInspection } from '../inspect/store.ts';

const spreader = new Inspector();
const runner = new Runner(spreader);

/** Spreads wires all over the layout: one click to preview, and one to apply. It is unmounted when the result changes. */
export function FixAll({ limits }: { limits: FixLimits }): ReactNode {
  const [edit, setEdit] = useState<SpreadEdit>();
  const { progress, failure } = runner.useStatus();
  useEffect(
    () => () => {
      runner.close();
      useInspection.setState({ spread: null });
    },
    [],
  );
  const seek = async (): Promise<void> => {
    const held = { result: settledResult() ?? undefined, subject: currentSubject() };
    const found = await runner.run('Spreading wires', () =>
      spreader.ask(held, (api) => api.spread(limits, useDocument.getState().settings.timeLimit)),
    );
    setEdit(found);
    if (found?.moves) useInspection.setState({ spread: found });
  };
  const apply = ({ held, shapes, moves }: SpreadEdit): void => {
    grab(itemsOf({ shapes: held }))({
      items: itemsOf({ shapes }),
      says: `Made ${plural(moves, 'move')}`,
    });
    clearSelection();
  };
  if (progress || failure) return <JobStatus runner={runner} retry={() => void seek()} />;
  const cutShort = edit?.cutShort && (
    <p className="hint">The time limit ended the search for moves. Raise it under More rules.</p>
  );
  if (edit?.moves === 0)
    return cutShort || <p className="hint">No moves were found that lower the cost.</p>;
  return (
    <>
      <button
        className="fix"
        title="Moves, pulls and jogs all over the layout, chosen together with the masks"
        onClick={() => (edit ? apply(edit) : void seek())}
      >
        <WandSparkles size={14} />
        <span className="clipped">
          {edit ? `Apply ${plural(edit.moves, 'move')}` : 'Fix all…'}
        </span>{' '}
        {edit && <span className="end">{formatNumber(edit.conflicts)} left</span>}
      </button>
      {cutShort}
    </>
  );
}
