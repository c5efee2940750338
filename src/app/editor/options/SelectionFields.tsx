import { useMemo, type ReactNode } from 'react';
import { countItems, itemsOf } from '../../../layout/items.ts';
import type { Label } from '../../../layout/layout.ts';
import { CommandButton } from '../../commands/CommandButton.tsx';
import { useEditor } from '../../model/editor.ts';
import { useSelection } from '../../model/selection.ts';
import { EDIT_COMMANDS } from '../commands.ts';
import { attempt, grab, NOTHING } from '../edit.ts';
import { placeSelectionAt, resizeSelection } from '../operations.ts';
import { selectedPattern } from '../patterns/edit-pattern.ts';
import { PatternFields, SweepButton } from '../patterns/PatternFields.tsx';
import { editableOf, setWireWidth } from '../points.ts';
import { boxOfItems, selectedInstance } from '../select.ts';
import { CELL_COMMANDS } from '../shape-commands.ts';
import { ArrayFields } from './ArrayForm.tsx';
import { LengthField, MAX_SIZE } from './LengthField.tsx';
import { PointList } from './PointList.tsx';

const BOX_FIELDS = [
  { label: 'X', help: 'The left edge, in nm.' },
  { label: 'Y', help: 'The bottom edge, in nm.' },
  { label: 'W', help: 'The width, in nm.' },
  { label: 'H', help: 'The height, in nm.' },
];

const MAX_LABEL_LENGTH = 120;

/** One element, so that React passes over it at each move of a drag. */
const BUTTONS = (
  <span className="buttons">
    {(['rotate', 'mirrorX', 'mirrorY', 'array', 'remove'] as const).map((name) => (
      <CommandButton key={name} command={EDIT_COMMANDS[name]} />
    ))}
  </span>
);

/** The numbers of the selection. `brief` keeps it short, for use beside a drawing tool. */
export function SelectionFields({ brief }: { brief: boolean }): ReactNode {
  const { items, shapes } = useSelection();
  const listsPoints = useEditor((state) => state.listsPoints);
  const box = useMemo(() => boxOfItems(items, shapes), [items, shapes]);
  const line = useMemo(() => editableOf(items), [items]);
  const placed = selectedInstance();
  const pattern = selectedPattern();
  const { wires, labels, instances } = items;
  const values = [box[0], box[1], box[2] - box[0], box[3] - box[1]];
  const change = (n: number, to: number): void => {
    const [x, y, width, height] = values.with(n, to);
    attempt(() => (n < 2 ? placeSelectionAt(x, y) : resizeSelection(width, height)));
  };
  /** A placed cell cannot be stretched, and across a straight wire only its width counts. */
  const isFixed = (n: number): boolean =>
    n >= 2 && (instances.length > 0 || values[n] === line?.width);
  return (
    <>
      <div className="line" role="group" aria-label="Place and size">
        {pattern && <SweepButton {...pattern} />}
        {labels.length === 1 && countItems(items) === 1 && (
          <LabelField key={Object.values(labels[0]).join()} label={labels[0]} />
        )}
        {!(brief && wires.length > 0) && (
          <span className="box">
            {BOX_FIELDS.slice(0, shapes.size > 0 && !(brief && instances.length > 0) ? 4 : 2).map(
              (field, n) => (
                <LengthField
                  key={field.label}
                  {...field}
                  signed={n < 2}
                  positive={n >= 2}
                  disabled={isFixed(n)}
                  patient
                  value={values[n]}
                  onChange={(to) => change(n, to)}
                />
              ),
            )}
            {wires.length === countItems(items) && (
              <LengthField
                label="Line"
                help="The width of the selected wires, in nm."
                positive
                patient
                max={MAX_SIZE}
                value={wires[0].width}
                onChange={(to) => attempt(() => setWireWidth(to))}
              />
            )}
            <span className="hint">nm</span>
          </span>
        )}
        {line && (
          <button
            className="button"
            aria-pressed={listsPoints}
            onClick={() => useEditor.setState({ listsPoints: !listsPoints })}
          >
            Points
          </button>
        )}
        {instances.length > 0 && !brief && <CommandButton command={CELL_COMMANDS.explode} />}
        {!brief && BUTTONS}
      </div>
      {line && listsPoints && <PointList line={line} />}
      {pattern && <PatternFields {...pattern} />}
      {placed?.cell.array && <ArrayFields grid={placed.cell.array} />}
    </>
  );
}

/** An empty text takes the label away. */
function LabelField({ label }: { label: Label }): ReactNode {
  const change = (text: string): void => {
    const items = text ? itemsOf({ labels: [{ ...label, text }] }) : NOTHING;
    if (text !== label.text) attempt(() => grab(itemsOf({ labels: [label] }))({ items }));
  };
  return (
    <label className="field">
      Text
      <input
        type="text"
        className="text-field"
        defaultValue={label.text}
        maxLength={MAX_LABEL_LENGTH}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Escape') currentTarget.value = label.text;
          if (key === 'Escape' || key === 'Enter') currentTarget.blur();
        }}
        onBlur={({ target }) => change(target.value.trim())}
      />
    </label>
  );
}
