import type { Input } from '../model/pointer-input.ts';
import { deferred, loadDeferred, whenDeferredLoad } from '../ui/deferred.tsx';

// The first result needs none of the editor, so its code is fetched afterwards.

let input: Input | null = null;

const loaded = whenDeferredLoad
  .then(() => import('./start.ts'))
  .then((editor) => {
    input = editor.startEditor();
    return { input, Controls: editor.EditorControls, Hint: editor.ToolHint };
  });

/** Fetches the editor now. Null once it has come. A failure is shown in place of its controls. */
export function editorLoading(): Promise<Input> | null {
  if (input) return null;
  loadDeferred();
  return new Promise(
    (resolve) =>
      void loaded.then(
        (editor) => resolve(editor.input),
        () => {},
      ),
  );
}

export const EditorControls = deferred(
  async () => ({ default: (await loaded).Controls }),
  <div className="tools" />,
  'The tools',
);

export const ToolHint = deferred(
  () =>
    loaded.then(
      ({ Hint }) => ({ default: Hint }),
      () => ({ default: () => null }),
    ),
  null,
);

/** What the pointer does before the editor has come is played to it then. */
export const DEFERRED_INPUT: Input = {
  hover(pointer) {
    loadDeferred();
    return input?.hover(pointer) ?? 'default';
  },
  leave: () => input?.leave(),
  tap: (pointer, double) =>
    input
      ? input.tap(pointer, double)
      : void editorLoading()?.then(({ tap }) => tap(pointer, double)),
  menu: (pointer) => input?.menu(pointer),
  drag(from) {
    if (input) return input.drag(from);
    if (from.touch) return null;
    const started = editorLoading()!.then(({ drag }) => drag(from));
    return {
      move: (pointer) => void started.then((drag) => drag?.move(pointer)),
      end: (pointer) => void started.then((drag) => drag?.end?.(pointer)),
      cancel: () => void started.then((drag) => drag?.cancel?.()),
    };
  },
};
