import { useMemo } from 'react';
import type { Shots } from '../../../ebeam/fracture.ts';
import { DEFAULT_SLIVER_NM, type ShotMethod } from '../../../ebeam/shot-methods.ts';
import {
  DEFAULT_REGIONS,
  type Arrangement,
  type StencilMethod,
} from '../../../ebeam/stencil/methods.ts';
import type { Plan } from '../../../ebeam/stencil/plan.ts';
import type { Stencil } from '../../../ebeam/stencil/stencil.ts';
import { cellIndex, countCopies } from '../../../layout/hierarchy.ts';
import { useDocument } from '../../model/document.ts';
import { createWorkspaceSettings } from '../../model/workspace.ts';
import { createStore } from '../../ui/store.ts';

type Source = 'cells' | 'generated' | 'file';

interface EbeamSettings {
  part: 'shots' | 'stencil';
  /** Whether to take the masks that the Print workspace corrected, if there are any. */
  corrected: boolean;
  /** Whether to take a correction that covers only a clip of the layout. */
  clip: boolean;
  shotMethod: ShotMethod;
  /** In nm. */
  sliver: number;
  /** Null until one is chosen. */
  source: Source | null;
  file: { name: string; bytes: Uint8Array } | null;
  count: number;
  regions: number;
  seed: number;
  /** In µm. Null for the size that holds about half the characters, without sharing. */
  side: number | null;
  arrangement: Arrangement;
  stencilMethod: StencilMethod;
}

const DEFAULTS: EbeamSettings = {
  part: 'shots',
  corrected: true,
  clip: false,
  shotMethod: 'direct',
  sliver: DEFAULT_SLIVER_NM,
  source: null,
  file: null,
  count: 200,
  regions: DEFAULT_REGIONS,
  seed: 1,
  side: null,
  arrangement: 'rows',
  stencilMethod: 'e-blow',
};

export const { store: useEbeam, change: changeEbeam } = createWorkspaceSettings(
  'ebeam',
  DEFAULTS,
  {},
);

/** The chosen source of characters. Until then it is the design's own cells, if any repeat. */
export function useSource(): Source {
  const chosen = useEbeam((state) => state.source);
  const { layout, cell, layers } = useDocument();
  const repeats = useMemo(
    () =>
      layers.length > 0 &&
      countCopies(layout, cellIndex(layout, cell)).some(
        (copies, c) => copies > 1 && layers.some(({ key }) => layout.cells[c].shapes.has(key)),
      ),
    [layout, cell, layers],
  );
  return chosen ?? (repeats ? 'cells' : 'generated');
}

/** What the workspace shows, for its exports. */
export const useShown = createStore<{ shots?: Shots[]; stencil?: Stencil; plan?: Plan }>(
  () => ({}),
);
