import { registerCommands } from '../commands/registry.ts';
import { useDocument } from '../model/document.ts';
import type { Input } from '../model/pointer-input.ts';
import { EDITOR_GROUPS } from './commands.ts';
import { HISTORY_GROUP } from './history-commands.ts';
import { chooseTool, EDITOR_INPUT } from './input.ts';
import { listenForKeyPointer } from './key-pointer.ts';
import { subscribeEditor } from './subscribe.ts';

export { EditorControls, ToolHint } from './EditorControls.tsx';

/** Runs once, when the editor's code has come. Returns what takes the canvas's pointer. */
export function startEditor(): Input {
  registerCommands(EDITOR_GROUPS, HISTORY_GROUP);
  subscribeEditor();
  listenForKeyPointer();
  if (useDocument.getState().mode === 'manual') chooseTool('brush');
  return EDITOR_INPUT;
}
