import { Redo2, Undo2 } from 'lucide-react';
import type { Command, CommandGroup } from '../commands/command.ts';
import { redo, undo, useHistory } from '../model/document.ts';

export const HISTORY_COMMANDS = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    run: undo,
    enabled: () => useHistory.getState().past.length > 0,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    run: redo,
    enabled: () => useHistory.getState().future.length > 0,
  },
} satisfies Record<string, Command>;

export const HISTORY_GROUP: CommandGroup = {
  title: 'Edit',
  menu: 'Edit',
  commands: Object.values(HISTORY_COMMANDS),
};
