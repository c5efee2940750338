import { instanceAt, type Instance } from '../../layout/instances.ts';
import type { Pattern } from '../../layout/pattern.ts';
import { useDock } from '../ui/dock-state.ts';
import type { Document } from './document.ts';
import { chooseWorkspace } from './workspace.ts';

export interface PlacedPattern {
  instance: Instance;
  pattern: Pattern;
}

/** Those that the open cell places itself. */
export function placedPatterns({
  layout,
  cell,
}: Pick<Document, 'layout' | 'cell'>): PlacedPattern[] {
  const { instances } = layout.cells.find(({ name }) => name === cell) ?? {};
  if (!instances || !layout.cells.some(({ pattern }) => pattern)) return [];
  return [...instances.cells].flatMap((child, i) => {
    const { pattern } = layout.cells[child];
    return pattern ? { instance: instanceAt(instances, i), pattern } : [];
  });
}

export function showSweepMap(): void {
  chooseWorkspace('masks');
  useDock.setState({ open: true, view: 'sweep' });
}
