import { useRef, type MouseEvent, type ReactNode } from 'react';
import { useEditor } from '../../model/editor.ts';
import { hasSelection, useSelection } from '../../model/selection.ts';
import { ArrayForm } from './ArrayForm.tsx';
import { CellForm } from './CellForm.tsx';
import { ExactForm } from './ExactForm.tsx';
import { GrowForm } from './GrowForm.tsx';
import { SelectionFields } from './SelectionFields.tsx';
import { ToolOptions, TOOLS_WITHOUT_OPTIONS } from './ToolOptions.tsx';

const FORMS = {
  array: <ArrayForm />,
  cell: <CellForm />,
  grow: <GrowForm />,
  exact: <ExactForm />,
};

/** The settings of the tool, and then a form or the numbers of the selection. It grows upwards. */
export function OptionsBar(): ReactNode {
  const tool = useEditor((state) => state.tool);
  const dialog = useEditor((state) => state.dialog);
  const selecting = useSelection(hasSelection) && tool !== 'hand';
  const clicked = useRef<Element | null>(null);
  /** The first click of a double click may put another button under the pointer, such as Delete. */
  const dropStrayClick = (event: MouseEvent): void => {
    const button = (event.target as Element).closest('button');
    if (event.detail < 2) clicked.current = button;
    else if (button !== clicked.current) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  const hasOptions = !TOOLS_WITHOUT_OPTIONS.includes(tool);
  if (!dialog && !selecting && !hasOptions) return null;
  return (
    <div
      className="options floating"
      role="group"
      aria-label="Options"
      onClickCapture={dropStrayClick}
    >
      {hasOptions && <ToolOptions tool={tool} />}
      {dialog ? FORMS[dialog] : selecting && <SelectionFields brief={tool !== 'select'} />}
    </div>
  );
}
