import { addDrawing, withMasks } from '../../canvas/drawings.ts';
import { drawKeepOuts } from '../../canvas/keep-outs.ts';
import { stepFinding } from '../../canvas/show-finding.ts';
import { withScope } from '../../commands/command.ts';
import { useDocument } from '../../model/document.ts';
import { placedPatterns, showSweepMap } from '../../model/patterns.ts';
import type { Workspace } from '../registry.ts';
import { DOCK_COMMANDS, MasksDock } from './MasksDock.tsx';
import { MasksPanel } from './MasksPanel.tsx';
import { drawHeatMap } from './balance/draw.ts';
import { subscribeHeatMap, useHeatMap } from './balance/heat-map.ts';
import { MASK_EXPORTS } from './exports.ts';

const STEP_COMMANDS = withScope('masks', [
  { label: 'Next in the list', keys: ['N'], run: () => stepFinding(1) },
  { label: 'Previous in the list', keys: ['Shift+N'], run: () => stepFinding(-1) },
]);

export const MASKS_WORKSPACE: Workspace = {
  Panel: MasksPanel,
  Dock: MasksDock,
  exports: MASK_EXPORTS,
  commands: [
    {
      title: 'Results',
      menu: 'View',
      submenu: true,
      commands: [...STEP_COMMANDS, ...DOCK_COMMANDS],
    },
  ],
  teaching: () => import('./teaching.ts'),
};

/** The masks are on the canvas in other workspaces too, so these run from the start. */
export function subscribeMasks(): void {
  subscribeHeatMap();
  // Whoever opens a sweep, as from a link, came for its map.
  useDocument.subscribe((now, before) => {
    const isSweep = (): boolean => placedPatterns(now).some(({ pattern }) => pattern.sweep);
    if (now.source !== before.source && now.workspace === 'masks' && isSweep()) showSweepMap();
  });
  addDrawing(withMasks(drawHeatMap), [useHeatMap], 'still');
  addDrawing(withMasks(drawKeepOuts), [], 'still');
}
