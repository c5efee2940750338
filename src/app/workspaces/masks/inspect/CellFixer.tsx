import { useEffect, useState, type ReactNode } from 'react';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import type { CellFix } from '../../../../inspect/cell-fix.ts';
import { replaceShapes } from '../../../../layout/edit.ts';
import { countShapes } from '../../../../layout/flatten.ts';
import { toNanometres } from '../../../../layout/units.ts';
import { Stopped } from '../../../../workers/restartable.ts';
import { fixedMeasures } from '../../../editor/sizes.ts';
import { changeDocument, useDocument } from '../../../model/document.ts';
import { currentSubject, Inspector } from '../../../model/inspector.ts';
import { formatLength, plural } from '../../../ui/format.ts';
import { showError, showToast } from '../../../ui/notices.ts';
import { fixGrids } from './explain-finding.ts';
import { FixedShape } from './FixedShape.tsx';
import { useInspection } from './store.ts';

interface Props {
  result: Decomposition;
  conflict: number;
  /** The placed cell that it lies in. */
  cell: string;
}

function applyCellFix({ cell, copies, removed, added }: CellFix): void {
  const before = useDocument.getState();
  const { layout } = replaceShapes(before.layout, cell, removed, added);
  const design = layout.design && { ...layout.design, edited: true };
  useInspection.setState({ preview: null });
  changeDocument({
    ...fixedMeasures(),
    layout: { ...layout, design },
    counts: countShapes(layout, before.cell),
    edited: true,
  });
  showToast(
    `Changed ${cell}, and so its ${plural(copies, 'copy', 'copies')}. Undo takes that back.`,
  );
}

/** Looks for one edit of a cell that mends a pattern in all its copies. */
export function CellFixer({ result, conflict, cell }: Props): ReactNode {
  const [found, setFound] = useState<CellFix | null | 'searching'>();
  const [inspector] = useState(() => new Inspector());
  useEffect(() => () => inspector.stop(), [inspector]);
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);

  const search = async (): Promise<void> => {
    setFound('searching');
    try {
      const about = { result, subject: currentSubject() };
      setFound(await inspector.ask(about, (api) => api.cellFix(conflict, cell, fixGrids())));
    } catch (error) {
      setFound(undefined);
      if (!(error instanceof Stopped)) showError('No fix could be looked for', error);
    }
  };

  if (found === undefined)
    return (
      <button className="button outlined" onClick={() => void search()}>
        <span className="clipped">Find a fix in {cell}</span>
      </button>
    );
  if (found === 'searching') return <p className="hint">Trying fixes in every copy…</p>;
  if (!found)
    return (
      <p className="hint">
        No edge pull was found that helps and is legal in every copy of {cell}.
      </p>
    );
  const { fix, gain, copies } = found;
  return (
    <button
      className="fix"
      title={`Changes all ${plural(copies, 'copy', 'copies')} of ${cell}`}
      onPointerEnter={() => useInspection.setState({ preview: fix })}
      onPointerLeave={() => useInspection.setState({ preview: null })}
      onClick={() => applyCellFix(found)}
    >
      <span className="clipped">
        In {cell}, pull edge {formatLength(toNanometres(fix.length, nmPerUnit))} {fix.direction}
      </span>{' '}
      <span className="end">
        {result.proof === 'complete' && fix.exact ? '' : 'about '}
        {plural(gain, 'fewer conflict')}
      </span>{' '}
      <FixedShape fix={fix} />
    </button>
  );
}
