import { useEffect, useState, type ReactNode } from 'react';
import { concatShapes, shapeCount, shiftShapes } from '../../../geometry/shapes.ts';
import { countOf } from '../../../layout/layer-shapes.ts';
import type { ArrayGrid } from '../../../layout/layout.ts';
import { offsetInArray } from '../../../layout/made-cells.ts';
import { selected } from '../../model/selection.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { arrayFault, changeSelectedArray, makeArrayOfSelection } from '../cells.ts';
import { attempt } from '../edit.ts';
import { clearPitch } from '../operations.ts';
import { clearSketch, MAX_SKETCHED, useSketch } from '../sketch.ts';
import { LengthField, MAX_SIZE } from './LengthField.tsx';
import { OptionsForm } from './OptionsForm.tsx';

const COUNTS = [
  { key: 'columns', label: 'Columns', help: 'Copies in a row.' },
  { key: 'rows', label: 'Rows', help: 'Rows of copies.' },
] as const;

const LENGTHS = [
  { key: 'pitchX', label: 'Pitch x', help: 'From one column to the next.' },
  { key: 'pitchY', label: 'Pitch y', help: 'From one row to the next.' },
  { key: 'stagger', label: 'Stagger', help: 'How far every second row is moved along.' },
] as const;

interface FieldsProps {
  grid: ArrayGrid;
  autoFocus?: boolean;
  refuse?: (grid: ArrayGrid) => string | null;
  onChange: (grid: ArrayGrid) => void;
}

function GridFields({ grid, autoFocus, refuse, onChange }: FieldsProps): ReactNode {
  return (
    <>
      <span className="narrow">
        {COUNTS.map(({ key, ...field }, n) => (
          <NumberField
            key={key}
            {...field}
            positive
            step={1}
            autoFocus={autoFocus && n === 0}
            value={grid[key]}
            refuse={refuse && ((count) => refuse({ ...grid, [key]: count }))}
            onChange={(count) => count !== grid[key] && onChange({ ...grid, [key]: count })}
          />
        ))}
      </span>
      {LENGTHS.map(({ key, ...field }) => (
        <LengthField
          key={key}
          {...field}
          signed
          max={MAX_SIZE}
          value={grid[key]}
          onChange={(length) => onChange({ ...grid, [key]: length })}
        />
      ))}
    </>
  );
}

/** Makes an array of the selection, and shows it beforehand. */
export function ArrayForm(): ReactNode {
  const [grid, setGrid] = useState<ArrayGrid>(() => {
    const { x, y } = clearPitch();
    return { columns: 3, rows: 2, pitchX: x, pitchY: y, stagger: 0 };
  });
  useEffect(() => {
    const length = grid.columns * grid.rows;
    const unit = concatShapes([...selected().values()]);
    if (length * Math.max(1, shapeCount(unit)) > MAX_SKETCHED) return undefined;
    const offsets = Array.from({ length }, (_, n) => offsetInArray(grid, n));
    useSketch.setState({ shape: concatShapes(offsets.map(({ x, y }) => shiftShapes(unit, x, y))) });
    return clearSketch;
  }, [grid]);
  return (
    <OptionsForm
      title="Repeat as an array"
      action="Repeat"
      fault={arrayFault(grid, countOf(selected()))}
      onSubmit={() => makeArrayOfSelection(grid)}
    >
      <GridFields grid={grid} autoFocus onChange={setGrid} />
    </OptionsForm>
  );
}

/** The grid of the selected array. */
export function ArrayFields({ grid }: { grid: ArrayGrid }): ReactNode {
  const shapesEach = countOf(selected()) / (grid.columns * grid.rows);
  return (
    <div className="line" role="group" aria-label="Array">
      <GridFields
        grid={grid}
        refuse={(to) => arrayFault(to, shapesEach)}
        onChange={(to) => attempt(() => changeSelectedArray(to))}
      />
    </div>
  );
}
