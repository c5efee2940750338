import { useState, type ReactNode } from 'react';
import { PLACERS } from '../../../cells/methods.ts';
import type { Replacement, PlacementFigures } from '../../../cells/place.ts';
import { listNames } from '../../../layout/names.ts';
import { closeUp, flyTo } from '../../canvas/view.ts';
import { applyDesign, useApplying } from '../../model/apply-design.ts';
import { worldPoint } from '../../model/camera.ts';
import { useDocument } from '../../model/document.ts';
import { DesignEdited } from '../../rules/DesignEdited.tsx';
import { errorRows } from '../../rules/error-rows.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { Outdated } from '../../ui/Outdated.tsx';
import { formatLength, formatNumber, formatPercent, plural } from '../../ui/format.ts';
import { FigureTable, Fold, Select, type FigureRow } from '../../ui/panel.tsx';
import { MiddleOfLine } from './MiddleOfLine.tsx';
import { changeCells, useCellResults, useCells } from './store.ts';

export function PlacementView(): ReactNode {
  const method = useCells((state) => state.method);
  const maxShift = useCells((state) => state.maxShift);
  const placed = useCellResults((state) => state.placed);
  const placedBefore = useDocument((state) => state.results.placement !== undefined);
  return (
    <>
      <section className="stack">
        <Select
          label="Method"
          options={PLACERS}
          value={method}
          onChange={(to) => changeCells({ method: to })}
        />
        <NumberField
          label="Max shift"
          unit="sites"
          help="The furthest that a bounded pass moves a cell along its row."
          max={1000}
          value={maxShift}
          disabled={['exact', 'per-type', 'recolour'].includes(method)}
          step={1}
          onChange={(sites) => changeCells({ maxShift: sites })}
        />
        <DesignEdited />
      </section>
      {placed && <Outcome placed={placed} />}
      {!placed && placedBefore && (
        <section>
          <Outdated>The design or the settings have changed since the last placement.</Outdated>
        </section>
      )}
      <Fold title="Middle-of-line">
        <MiddleOfLine />
      </Fold>
    </>
  );
}

function Outcome({ placed }: { placed: Replacement }): ReactNode {
  const { before, after, def, cells, moved, flipped, displacement, warnings } = placed;
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  const busy = useApplying((state) => state.what !== null);
  const length = (units: number): string =>
    formatLength(Number(Math.round(units * nmPerUnit).toPrecision(4)));
  const rows: FigureRow<PlacementFigures>[] = [
    ...errorRows<PlacementFigures>(before, after),
    ['Conflicts in all', ({ conflicts }) => formatNumber(conflicts)],
    ['Between cells', ({ between }) => formatNumber(between.length / 4)],
    ['Native conflicts', ({ native }) => formatNumber(native.length / 4)],
    ['With wires and vias', ({ wiring }) => formatNumber(wiring.length / 4)],
    ['Stitches', ({ stitches }) => formatNumber(stitches)],
    ['Wirelength', ({ wirelength }) => length(wirelength)],
  ];
  if (after.fingerCliques !== undefined)
    rows.push(['Four near fingers', ({ fingerCliques }) => formatNumber(fingerCliques!)]);
  if (after.overlayLength !== undefined)
    rows.push(['Overlay length', ({ overlayLength }) => length(overlayLength!)]);
  const growth = after.wirelength / before.wirelength - 1 || 0;
  const natives = Object.keys(after.nativeByCell);
  return (
    <section className="stack">
      <p role="status">
        {plural(after.between.length / 4, 'conflict')} between cells, from{' '}
        {formatNumber(before.between.length / 4)}
      </p>
      <FigureTable sides={{ Before: before, After: after }} rows={rows} />
      <p className="hint">
        The figures count the whole layer. Each cell is coloured from its library here, so Masks may
        find fewer conflicts for the same shapes.
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="hint warning">
          {warning}
        </p>
      ))}
      <div className="buttons">
        <button
          className="button soft"
          disabled={busy || moved + flipped === 0}
          onClick={() => void applyDesign('the placement', def)}
        >
          Apply
        </button>
      </div>
      <NextConflict
        gaps={after.between.length > 0 ? after.between : before.between}
        left={after.between.length > 0}
      />
      <p className="hint">
        Of {plural(cells, 'cell')}, {formatNumber(moved)} move and {formatNumber(flipped)} flip;
        they are outlined. Displacement is {length(displacement.mean)} on average and{' '}
        {length(displacement.most)} at most.
        {growth !== 0 &&
          ` Wires are ${formatPercent(Math.abs(growth))} ${growth < 0 ? 'shorter' : 'longer'}.`}
        {natives.length > 0 &&
          ` Rings mark the other conflicts. The native ones are in ${listNames(natives)}.`}
      </p>
    </section>
  );
}

/** Flies to each conflict in turn: those that are `left`, or else those that were mended. */
function NextConflict({ gaps, left }: { gaps: number[]; left: boolean }): ReactNode {
  const [visits, setVisits] = useState(0);
  if (gaps.length === 0) return null;
  const visit = (): void => {
    const [x, y] = gaps.slice((4 * visits) % gaps.length);
    flyTo({ centre: worldPoint(x, y), scale: closeUp() / 2 });
    setVisits(visits + 1);
  };
  return (
    <p>
      <button className="link" onClick={visit}>
        Go to {visits > 0 ? 'the next' : 'a'} {left ? 'remaining' : 'mended'} conflict
      </button>
    </p>
  );
}
