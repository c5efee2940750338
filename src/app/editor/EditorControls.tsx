import type { ReactNode } from 'react';
import { useCanvasMode } from '../model/canvas-mode.ts';
import { useEditor } from '../model/editor.ts';
import { KeyPointerMark } from './KeyPointerMark.tsx';
import { OptionsBar } from './options/OptionsBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { KEY_POINTER_HINT, useKeyPointer } from './key-pointer.ts';
import { TOOLS } from './tools/table.ts';

/** What the editor lays over the canvas. The tools are away while a workspace has the pointer. */
export function EditorControls(): ReactNode {
  const taken = useCanvasMode((state) => state.input);
  return (
    <>
      <KeyPointerMark />
      {!taken && <Toolbar />}
      {!taken && <OptionsBar />}
    </>
  );
}

export function ToolHint(): ReactNode {
  const hint = useEditor(({ tool }) => TOOLS[tool].hint);
  const taken = useCanvasMode((state) => state.hint);
  const byKeys = useKeyPointer(({ at }) => at !== null);
  return <span className="tool-hint clipped">{byKeys ? KEY_POINTER_HINT : (taken ?? hint)}</span>;
}
