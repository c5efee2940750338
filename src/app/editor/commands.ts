import {
  Anchor,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Equal,
  EqualNot,
  FlipHorizontal2,
  FlipVertical2,
  Grid3x3,
  RectangleHorizontal,
  RotateCcwSquare,
  Scissors,
  TextCursorInput,
  Trash2,
  LayoutTemplate,
  Ungroup,
} from 'lucide-react';
import { MAX_MASKS } from '../../decompose/rules.ts';
import { withScope, type Command, type CommandGroup } from '../commands/command.ts';
import { changeDocument, useDocument } from '../model/document.ts';
import { useEditor, type ToolName } from '../model/editor.ts';
import { placeableCells } from './cells.ts';
import { canPaste, copy, duplicate, paste } from './clipboard.ts';
import { attempt } from './edit.ts';
import { isGroupMark } from './group-marks.ts';
import { makeGroup, toggleWhole, ungroup } from './groups.ts';
import { chooseTool, currentTool, escape } from './input.ts';
import { openDialog } from '../ui/dialogs.ts';
import { stepFeature, toggleKeyPointer } from './key-pointer.ts';
import { assignMask, clearMarks } from './marks.ts';
import { flip, nudge, remove, rotate, selectAll } from './operations.ts';
import { CELL_COMMANDS, onSelection, SHAPE_GROUPS } from './shape-commands.ts';
import { useSketch } from './sketch.ts';
import { TOOLS } from './tools/table.ts';

const LARGE_NUDGE = 10;

export const TOOL_COMMANDS = Object.fromEntries(
  (Object.keys(TOOLS) as ToolName[]).map((name): [ToolName, Command] => [
    name,
    {
      label: TOOLS[name].label,
      icon: TOOLS[name].icon,
      keys: [TOOLS[name].key],
      run: () => chooseTool(name),
      pressed: () => useEditor.getState().tool === name,
      scope: 'layout',
      enabled: () =>
        name === 'place'
          ? placeableCells().length > 0
          : name !== 'brush' || useDocument.getState().mode === 'manual',
    },
  ]),
) as Record<ToolName, Command>;

export const EDIT_COMMANDS = {
  cutToClipboard: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    ...onSelection(() => {
      copy();
      remove();
    }),
  },
  copy: { label: 'Copy', icon: Copy, keys: ['Mod+C'], ...onSelection(copy) },
  paste: {
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    run: () => attempt(paste),
    scope: 'layout',
    enabled: () => canPaste(),
  },
  duplicate: { label: 'Duplicate', icon: CopyPlus, keys: ['Mod+D'], ...onSelection(duplicate) },
  array: {
    label: 'Repeat as an array',
    icon: Grid3x3,
    keys: ['A'],
    ...onSelection(() => useEditor.setState({ dialog: 'array' })),
  },
  rotate: { label: 'Rotate', icon: RotateCcwSquare, keys: ['Shift+R'], ...onSelection(rotate) },
  mirrorX: {
    label: 'Mirror left to right',
    icon: FlipVertical2,
    keys: ['Shift+H'],
    ...onSelection(() => flip('x')),
  },
  mirrorY: {
    label: 'Mirror top to bottom',
    icon: FlipHorizontal2,
    keys: ['Shift+V'],
    ...onSelection(() => flip('y')),
  },
  remove: { label: 'Delete', icon: Trash2, keys: ['Delete', 'Backspace'], ...onSelection(remove) },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    run: () => attempt(selectAll),
    scope: 'layout',
  },
  exact: {
    label: 'Type coordinates',
    icon: TextCursorInput,
    keys: ['E'],
    run: () =>
      useEditor.setState(({ dialog }) => ({ dialog: dialog === 'exact' ? null : 'exact' })),
    scope: 'layout',
  },
  removeRulers: {
    label: 'Remove all rulers',
    run: () => changeDocument({ rulers: [], edited: true }),
    enabled: () => useDocument.getState().rulers.length > 0,
  },
  finish: {
    label: 'Finish the wire or polygon',
    keys: ['Enter'],
    run: () => attempt(() => currentTool().finish?.()),
    scope: 'layout',
    enabled: () => useSketch.getState().points.length > 0,
  },
  keyPointer: { label: 'Point with the keys', keys: ['Q'], run: toggleKeyPointer },
  nextFeature: {
    label: 'Point at the next feature',
    keys: ['.'],
    run: () => stepFeature(1),
    scope: 'layout',
  },
  previousFeature: {
    label: 'Point at the previous feature',
    keys: [','],
    run: () => stepFeature(-1),
    scope: 'layout',
  },
  deselect: { label: 'Cancel, or clear the selection', keys: ['Escape'], run: escape },
} satisfies Record<string, Command>;

export const NUDGE_COMMANDS: Command[] = [1, LARGE_NUDGE].flatMap((steps) =>
  Object.entries({ Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] }).map(
    ([way, [x, y]]) => ({
      label: `Nudge ${way.toLowerCase()}`,
      family: steps === 1 ? 'Nudge by a grid step' : `Nudge by ${steps} steps`,
      keys: [`${steps === 1 ? '' : 'Shift+'}Arrow${way}`],
      ...onSelection(() => nudge(steps * x, steps * y)),
    }),
  ),
);

function takesMarks(): boolean {
  return useDocument.getState().mode !== 'check';
}

export const MASK_COMMANDS: Command[] = Array.from({ length: MAX_MASKS }, (_, i) => ({
  scope: 'layout',
  get label(): string {
    return `${useDocument.getState().mode === 'manual' ? 'Colour with' : 'Anchor to'} mask ${i + 1}`;
  },
  family: 'Anchor to a mask',
  icon: Anchor,
  keys: [String(i + 1)],
  run: () => attempt(() => assignMask(i + 1)),
  enabled: () => takesMarks() && i < useDocument.getState().settings.masks,
}));

export const MARK_COMMANDS = withScope('layout', {
  removeAnchor: {
    label: 'Remove the anchor',
    keys: ['0'],
    run: () => attempt(() => assignMask(0)),
    enabled: () => useDocument.getState().marks.some(({ kind }) => kind === 'pin'),
  },
  sameMask: {
    label: 'Group on the same mask',
    icon: Equal,
    keys: ['J'],
    run: () => attempt(() => makeGroup('same')),
    enabled: takesMarks,
  },
  differentMasks: {
    label: 'Group on different masks',
    icon: EqualNot,
    keys: ['Shift+J'],
    run: () => attempt(() => makeGroup('different')),
    enabled: takesMarks,
  },
  ungroup: {
    label: 'Ungroup',
    icon: Ungroup,
    keys: ['U'],
    run: () => attempt(ungroup),
    enabled: () => takesMarks() && useDocument.getState().marks.some(isGroupMark),
  },
  keepWhole: {
    label: 'Keep whole',
    icon: RectangleHorizontal,
    keys: ['O'],
    run: () => attempt(toggleWhole),
    enabled: () => takesMarks() && useDocument.getState().settings.stitches,
  },
  clearMarks: {
    label: 'Clear all marks',
    run: clearMarks,
    enabled: () => useDocument.getState().marks.length > 0,
  },
} satisfies Record<string, Command>);

const { keyPointer, nextFeature, previousFeature, finish, deselect, ...onShapes } = EDIT_COMMANDS;

export const INSERT_PATTERN: Command = {
  label: 'Insert a test pattern',
  icon: LayoutTemplate,
  keys: ['I'],
  scope: 'layout',
  run: () => openDialog('patterns'),
};

/** Making, placing and exploding cells. */
export const CELL_GROUP: CommandGroup = {
  title: 'Cells',
  menu: 'Edit',
  submenu: true,
  commands: [CELL_COMMANDS.makeCell, TOOL_COMMANDS.place, CELL_COMMANDS.explode],
};

export const EDITOR_GROUPS: CommandGroup[] = [
  { title: 'Edit', menu: 'Edit', commands: [INSERT_PATTERN, ...Object.values(onShapes)] },
  ...SHAPE_GROUPS,
  CELL_GROUP,
  {
    title: 'Anchors and groups',
    menu: 'Edit',
    submenu: true,
    commands: [...MASK_COMMANDS, ...Object.values(MARK_COMMANDS)],
  },
  {
    title: 'Tools',
    menu: 'Edit',
    submenu: true,
    commands: Object.values(TOOL_COMMANDS).filter((command) => command !== TOOL_COMMANDS.place),
  },
  {
    title: 'Edit',
    commands: [finish, keyPointer, nextFeature, previousFeature, deselect, ...NUDGE_COMMANDS],
  },
];
