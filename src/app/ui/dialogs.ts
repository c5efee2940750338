import { createStore } from './store.ts';

export type DialogName =
  | 'palette'
  | 'patterns'
  | 'shortcuts'
  | 'about'
  | 'recent'
  | 'rectangles'
  | 'course'
  | 'glossary'
  | 'exercise';

/** The one dialog that is open. `term` is where the glossary opens. */
export const useDialog = createStore<{ name: DialogName | null; term: string }>(() => ({
  name: null,
  term: '',
}));

export function openDialog(name: DialogName, term = ''): void {
  useDialog.setState({ name, term });
}

export function closeDialog(): void {
  useDialog.setState({ name: null });
}
