import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
  Expand,
  Package,
  PackageOpen,
  SquaresIntersect,
  SquaresSubtract,
  SquaresUnite,
  type LucideIcon,
} from 'lucide-react';
import type { Axis } from '../../layout/arrange.ts';
import { intersectAll, subtractFromFirst } from '../../layout/combine.ts';
import { countItems } from '../../layout/items.ts';
import { countOf } from '../../layout/layer-shapes.ts';
import type { Command, CommandGroup } from '../commands/command.ts';
import { useEditor } from '../model/editor.ts';
import { hasSelection, selected, selectedItems } from '../model/selection.ts';
import { align, combine, distribute, unite } from './arrange.ts';
import { explode } from './cells.ts';
import { attempt } from './edit.ts';

export function onSelection(
  run: () => void,
  enabled = hasSelection,
): Pick<Command, 'run' | 'scope' | 'enabled'> {
  return { scope: 'layout', run: () => attempt(run), enabled };
}

const hasItems = (least: number) => (): boolean => countItems(selectedItems()) >= least;
const hasShapes = (least: number) => (): boolean => countOf(selected()) >= least;

const ALIGNMENTS: [name: string, icon: LucideIcon, axis: Axis, side: number][] = [
  ['left edges', AlignStartVertical, 0, 0],
  ['centres in x', AlignCenterVertical, 0, 0.5],
  ['right edges', AlignEndVertical, 0, 1],
  ['top edges', AlignStartHorizontal, 1, 1],
  ['centres in y', AlignCenterHorizontal, 1, 0.5],
  ['bottom edges', AlignEndHorizontal, 1, 0],
];

const ALIGN_COMMANDS: Command[] = [
  ...ALIGNMENTS.map(([name, icon, axis, side]) => ({
    label: `Align ${name}`,
    icon,
    ...onSelection(() => align(axis, side), hasItems(2)),
  })),
  {
    label: 'Distribute along x',
    icon: AlignHorizontalSpaceBetween,
    ...onSelection(() => distribute(0), hasItems(3)),
  },
  {
    label: 'Distribute along y',
    icon: AlignVerticalSpaceBetween,
    ...onSelection(() => distribute(1), hasItems(3)),
  },
];

const BOOLEAN_COMMANDS: Command[] = [
  { label: 'Union', icon: SquaresUnite, ...onSelection(unite, hasShapes(2)) },
  {
    label: 'Subtract',
    summary: 'The others from the first selected',
    icon: SquaresSubtract,
    ...onSelection(
      () => combine('Subtracted the others from the first shape', subtractFromFirst),
      hasShapes(2),
    ),
  },
  {
    label: 'Intersect',
    icon: SquaresIntersect,
    ...onSelection(
      () => combine('Kept what the shapes have in common', intersectAll),
      hasShapes(2),
    ),
  },
  {
    label: 'Grow or shrink',
    icon: Expand,
    ...onSelection(() => useEditor.setState({ dialog: 'grow' }), hasShapes(1)),
  },
];

export const CELL_COMMANDS = {
  makeCell: {
    label: 'Make a cell',
    icon: Package,
    keys: ['Mod+G'],
    ...onSelection(() => useEditor.setState({ dialog: 'cell' }), hasShapes(1)),
  },
  explode: {
    label: 'Explode',
    icon: PackageOpen,
    keys: ['Mod+Shift+G'],
    ...onSelection(explode, () => selectedItems().instances.length > 0),
  },
} satisfies Record<string, Command>;

export const SHAPE_GROUPS: CommandGroup[] = [
  { title: 'Align and distribute', menu: 'Edit', submenu: true, commands: ALIGN_COMMANDS },
  { title: 'Combine and grow', menu: 'Edit', submenu: true, commands: BOOLEAN_COMMANDS },
];
