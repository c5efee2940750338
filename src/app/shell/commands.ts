import {
  Command as CommandKey,
  Download,
  FilePlus2,
  Info,
  Keyboard,
  ScrollText,
  SunMoon,
} from 'lucide-react';
import { EXAMPLES } from '../../examples/table.ts';
import { CANVAS_GROUPS } from '../canvas/commands.ts';
import type { Command, CommandGroup } from '../commands/command.ts';
import { openBlankPage } from '../editor/blank.ts';
import { HISTORY_GROUP } from '../editor/history-commands.ts';
import { LESSON_GROUPS } from '../lessons/commands.ts';
import { stopApplying, useApplying } from '../model/apply-design.ts';
import { stopExporting, useExporting } from '../model/export.ts';
import { openExample, stopOpening, useOpening } from '../model/open.ts';
import { cancelSolving } from '../model/solve-queue.ts';
import { NAVIGATION_GROUPS } from '../navigation/commands.ts';
import { STORAGE_COMMANDS } from '../storage/commands.ts';
import { openDialog } from '../ui/dialogs.ts';
import { toggleTheme } from '../ui/theme.ts';
import { mainExport } from '../workspaces/registry.ts';

/** Stops the job that the status bar shows. */
function cancel(): void {
  if (useOpening.getState().title !== null) stopOpening();
  else if (useApplying.getState().what) stopApplying();
  else if (useExporting.getState().busy) stopExporting();
  else cancelSolving();
}

export const SHELL_COMMANDS = {
  newPage: { label: 'New', icon: FilePlus2, run: openBlankPage },
  export: {
    get label(): string {
      const label = mainExport()?.label;
      return label ? `Export ${label[0].toLowerCase()}${label.slice(1)}` : 'Export';
    },
    icon: Download,
    keys: ['Mod+E'],
    run: () => mainExport()?.run(),
    enabled: () => mainExport() !== undefined && !useExporting.getState().busy,
  },
  cancel: { label: 'Cancel', run: cancel },
  theme: { label: 'Light or dark', icon: SunMoon, keys: ['Shift+D'], run: toggleTheme },
  palette: {
    label: 'Find a command',
    icon: CommandKey,
    keys: ['Mod+K'],
    run: () => openDialog('palette'),
  },
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['?'],
    run: () => openDialog('shortcuts'),
  },
  licences: {
    label: 'Licence notices',
    icon: ScrollText,
    run: () => void window.open('./licences.txt'),
  },
  about: { label: 'About Stitchwork', icon: Info, run: () => openDialog('about') },
} satisfies Record<string, Command>;

const { newPage, theme, palette, shortcuts, licences, about } = SHELL_COMMANDS;
const { open, pasteRectangles, recent, saveProject, share } = STORAGE_COMMANDS;

/** In the order of the menus. Where two commands share a key, the earlier one comes first. */
export const COMMAND_GROUPS: CommandGroup[] = [
  { title: 'File', menu: 'File', commands: [newPage, open, pasteRectangles, recent] },
  {
    title: 'Examples',
    menu: 'File',
    submenu: true,
    commands: EXAMPLES.map((example) => ({
      label: example.title,
      summary: example.summary,
      run: () => void openExample(example),
    })),
  },
  { title: 'File', menu: 'File', commands: [saveProject, share, SHELL_COMMANDS.export] },
  ...NAVIGATION_GROUPS,
  HISTORY_GROUP,
  { title: 'View', menu: 'View', commands: [theme] },
  ...CANVAS_GROUPS,
  { title: 'Help', menu: 'Help', commands: [palette, shortcuts] },
  ...LESSON_GROUPS,
  { title: 'Help', menu: 'Help', commands: [licences, about] },
];
