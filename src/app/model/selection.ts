import type { Items } from '../../layout/items.ts';
import type { LayerShapes } from '../../layout/layer-shapes.ts';
import type { Layout } from '../../layout/layout.ts';
import { createStore } from '../ui/store.ts';
import type { WorldPoint } from './camera.ts';

interface Selection {
  /** Held by value, in the chosen cell's coordinates, so it does not matter which cell holds them. */
  items: Items;
  /** All that the items put on the layers in sight. */
  shapes: LayerShapes;
  /** A point inside one of the shapes, where it was clicked if it was; null when there are none. */
  point: WorldPoint | null;
}

const NOTHING_SELECTED: Selection = {
  items: { shapes: new Map(), wires: [], instances: [], labels: [] },
  shapes: new Map(),
  point: null,
};

/** `editor/select.ts` fills it. */
export const useSelection = createStore<Selection>(() => NOTHING_SELECTED);

/** What was last selected in each version of the layout, so that undo brings it back too. */
export const selections = new WeakMap<
  Layout,
  { cell: string; items: Items; shapes: LayerShapes }
>();

export function clearSelection(): void {
  useSelection.setState(NOTHING_SELECTED, true);
}

export function selected(): LayerShapes {
  return useSelection.getState().shapes;
}

export function selectedItems(): Items {
  return useSelection.getState().items;
}

export function hasSelection(): boolean {
  return selectedItems() !== NOTHING_SELECTED.items;
}
