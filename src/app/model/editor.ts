import { createStore } from '../ui/store.ts';

export type ToolName =
  | 'select'
  | 'hand'
  | 'rectangle'
  | 'wire'
  | 'polygon'
  | 'contact'
  | 'text'
  | 'place'
  | 'cut'
  | 'ruler'
  | 'force'
  | 'forbid'
  | 'brush';

interface Editor {
  tool: ToolName;
  /** The layer picked for drawing on. `drawingLayer` has the last word. */
  layer: string | null;
  /** The mask, from 1, that the brush paints. */
  brush: number;
  /** Whether the brush colours one piece without Shift, which a touch screen lacks. */
  brushesPiece: boolean;
  /** What the last edit did, for a few seconds. */
  message: { text: string; undoable: boolean } | null;
  /** The form in the options bar. All but `exact` are about the selection. */
  dialog: 'array' | 'cell' | 'grow' | 'exact' | null;
  /** Whether the options bar lists the points of a selected shape. */
  listsPoints: boolean;
  /** The name of the cell picked for placing. */
  placing: string | null;
}

export const useEditor = createStore<Editor>(() => ({
  tool: 'select',
  layer: null,
  brush: 2,
  brushesPiece: false,
  message: null,
  dialog: null,
  listsPoints: false,
  placing: null,
}));

export function say(text: string, undoable = false): void {
  useEditor.setState({ message: { text, undoable } });
}
