import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { keepFocus, MenuItems } from '../commands/MenuItems.tsx';
import type { Command, CommandGroup } from '../commands/command.ts';
import { isAvailable } from '../commands/dispatch.ts';
import type { WorldPoint } from '../model/camera.ts';
import { selected } from '../model/selection.ts';
import { paste } from './clipboard.ts';
import { CELL_GROUP, EDIT_COMMANDS, MARK_COMMANDS, MASK_COMMANDS } from './commands.ts';
import { attempt } from './edit.ts';
import { pointEditInMenu } from './input.ts';
import { SHAPE_GROUPS } from './shape-commands.ts';

/** Rendered as the menu opens, so it reads the stores once. */
function Items({ at }: { at: WorldPoint | null }): ReactNode {
  const { cutToClipboard, copy, duplicate, array, rotate, mirrorX, mirrorY, remove, selectAll } =
    EDIT_COMMANDS;
  const pasteHere = { ...EDIT_COMMANDS.paste, run: () => attempt(() => paste(at)) };
  const { clearMarks, ...onFeatures } = MARK_COMMANDS;
  const marking = selected().size > 0 ? [...MASK_COMMANDS, ...Object.values(onFeatures)] : [];
  const pointEdit = pointEditInMenu();
  const section = (commands: Command[]): CommandGroup => ({ title: 'Edit', commands });
  const groups = [
    section(pointEdit ? [{ label: pointEdit.label, run: () => attempt(pointEdit.run) }] : []),
    section([cutToClipboard, copy, pasteHere, duplicate, array, remove, selectAll]),
    section([rotate, mirrorX, mirrorY]),
    ...[...SHAPE_GROUPS, CELL_GROUP].filter(({ commands }) => commands.some(isAvailable)),
    section([...marking, clearMarks].filter(isAvailable)),
  ];
  return <MenuItems menu={DropdownMenu} groups={groups} />;
}

export interface Place {
  /** On the page, and in the layout. */
  left: number;
  top: number;
  at: WorldPoint | null;
}

export default function CanvasMenuContent({
  place: { left, top, at },
  onClose,
}: {
  place: Place;
  onClose: () => void;
}): ReactNode {
  const refocus = (event: Event): void => {
    event.preventDefault();
    document.querySelector<HTMLElement>('.canvas')?.focus();
    keepFocus(event);
  };
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger
        aria-label="Edit the selection"
        tabIndex={-1}
        style={{ position: 'fixed', left, top }}
      />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu floating"
          side="right"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          onCloseAutoFocus={refocus}
        >
          <Items at={at} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
