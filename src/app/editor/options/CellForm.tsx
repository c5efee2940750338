import { useState, type ReactNode } from 'react';
import { freeName } from '../../../layout/edit-items.ts';
import { useDocument } from '../../model/document.ts';
import { makeCellOfSelection } from '../cells.ts';
import { OptionsForm } from './OptionsForm.tsx';

/** What GDSII allows in the name of a cell. */
const CELL_NAME = /^[\w$?]{1,32}$/;

export function CellForm(): ReactNode {
  const taken = new Set(useDocument((state) => state.layout.cells).map((cell) => cell.name));
  const [text, setText] = useState(() => freeName('CELL', taken));
  const name = text.trim();
  const fault = taken.has(name)
    ? 'Another cell has that name.'
    : CELL_NAME.test(name)
      ? null
      : 'Use up to 32 letters, digits and underscores.';
  return (
    <OptionsForm
      title="Make a cell"
      action="Make the cell"
      fault={fault}
      onSubmit={() => makeCellOfSelection(name)}
    >
      <label className="field">
        Cell name
        <input
          type="text"
          className="text-field"
          autoFocus
          value={text}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
        />
      </label>
    </OptionsForm>
  );
}
