import { useState, type ReactNode } from 'react';
import { toCoordinate } from '../../../layout/units.ts';
import { worldPoint } from '../../model/camera.ts';
import { useEditor, type ToolName } from '../../model/editor.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { EDIT_COMMANDS } from '../commands.ts';
import { EDITOR_INPUT } from '../input.ts';
import { placeOnScreen } from '../key-pointer.ts';
import { sizeOf } from '../sizes.ts';
import { useSketch } from '../sketch.ts';
import { LengthField } from './LengthField.tsx';
import { OptionsForm } from './OptionsForm.tsx';

/** By tool: the button's face, and for a tool that drags, the names of the drag's two lengths. */
const ENTRIES: Record<ToolName, { action: string; sizes?: [string, string] }> = {
  select: { action: 'Select' },
  hand: { action: 'Select' },
  rectangle: { action: 'Draw', sizes: ['Width', 'Height'] },
  wire: { action: 'Add the point' },
  polygon: { action: 'Add the point' },
  contact: { action: 'Place' },
  text: { action: 'Place' },
  place: { action: 'Place' },
  cut: { action: 'Cut', sizes: ['Width', 'Height'] },
  ruler: { action: 'Measure', sizes: ['Along x', 'Along y'] },
  force: { action: 'Mark' },
  forbid: { action: 'Mark' },
  brush: { action: 'Colour' },
};

/** It does not snap, and reaches less than a database unit. */
function exactPointer(x: number, y: number): Pointer {
  const at = worldPoint(toCoordinate(x), toCoordinate(y));
  return { at, screen: placeOnScreen(at), reach: 0.25, shift: false, free: true, touch: false };
}

/** Gives the tool in hand a click, or a drag, at typed coordinates. */
export function ExactForm(): ReactNode {
  const { action, sizes } = ENTRIES[useEditor((state) => state.tool)];
  const unfinished = useSketch((state) => state.points.length > 0);
  const [values, setValues] = useState(() => [0, 0, 5 * sizeOf('wireWidth'), sizeOf('wireWidth')]);
  const [x, y, width, height] = values;
  const submit = (form: HTMLFormElement): void => {
    form.querySelector('input')!.select();
    if (!sizes) return EDITOR_INPUT.tap(exactPointer(x, y), false);
    const [from, to] = [exactPointer(x, y), exactPointer(x + width, y + height)];
    const drag = EDITOR_INPUT.drag(from);
    drag?.move(to);
    drag?.end?.(to);
  };
  const finish = unfinished && (
    <button type="button" className="button outlined" onClick={EDIT_COMMANDS.finish.run}>
      Finish
    </button>
  );
  return (
    <OptionsForm title="Type coordinates" action={action} more={finish} onSubmit={submit}>
      {['At x', 'At y', ...(sizes ?? [])].map((label, n) => (
        <LengthField
          key={n}
          label={label}
          help={n < 2 ? 'Where to click, or to start the drag.' : 'How far to drag.'}
          signed
          autoFocus={n === 0}
          value={values[n]}
          onChange={(to) => setValues((old) => old.with(n, to))}
        />
      ))}
    </OptionsForm>
  );
}
