import { useState, type ReactNode } from 'react';
import { grow } from '../arrange.ts';
import { attempt } from '../edit.ts';
import { sizeOf } from '../sizes.ts';
import { LengthField, MAX_SIZE } from './LengthField.tsx';
import { OptionsForm } from './OptionsForm.tsx';

export function GrowForm(): ReactNode {
  const [by, setBy] = useState(() => sizeOf('grid'));
  const shrink = (
    <button type="button" className="button outlined" onClick={() => attempt(() => grow(-by))}>
      Shrink
    </button>
  );
  return (
    <OptionsForm title="Grow or shrink" action="Grow" more={shrink} onSubmit={() => grow(by)}>
      <LengthField
        label="On every side"
        help="How far each edge moves."
        positive
        autoFocus
        max={MAX_SIZE}
        value={by}
        onChange={setBy}
      />
    </OptionsForm>
  );
}
