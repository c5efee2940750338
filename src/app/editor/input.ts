import { beginDrag, endDrag, rewindDrag, useHistory } from '../model/document.ts';
import { useEditor, type ToolName } from '../model/editor.ts';
import { select } from '../model/findings.ts';
import type { Input, Pointer } from '../model/pointer-input.ts';
import { clearSelection, selectedItems } from '../model/selection.ts';
import { useSolving } from '../model/solving.ts';
import { attempt } from './edit.ts';
import { isSelected, labelAt } from './select.ts';
import { clearSketch, useSketch } from './sketch.ts';
import { pointEditAt } from './tools/points.ts';
import { selectUnder, shapeUnder } from './tools/select.ts';
import { TOOLS } from './tools/table.ts';
import type { Tool, ToolDrag } from './tools/tool.ts';

let active: ToolDrag | null = null;
let menuPointer: Pointer | null = null;

/** Adding or removing a point of the selection, where the context menu was opened. */
export function pointEditInMenu(): ReturnType<typeof pointEditAt> {
  return menuPointer && pointEditAt(menuPointer);
}

export function currentTool(): Tool {
  return TOOLS[useEditor.getState().tool];
}

export function chooseTool(tool: ToolName): void {
  clearSketch();
  if (tool !== 'select' && tool !== 'hand') clearSelection();
  useEditor.setState({ tool });
}

/** Steps back once: out of a drag, a half-drawn shape, the tool, and last the selection. */
export function escape(): void {
  const { tool } = useEditor.getState();
  if (active) return stop(true);
  if (useHistory.getState().dragging) return;
  if (useSketch.getState().points.length > 0) return clearSketch();
  if (useEditor.getState().dialog) return useEditor.setState({ dialog: null });
  if (tool !== 'select' && tool !== 'hand') chooseTool('select');
  clearSketch();
  clearSelection();
  select(null);
}

function stop(rewind: boolean): void {
  if (!active) return;
  if (rewind) {
    rewindDrag();
    useEditor.setState({ message: null });
  }
  if (!active.keepsSketch) clearSketch();
  active = null;
  endDrag();
}

/** The tools need the shapes, and those may be too many to flatten: the engine finds that out. */
function isReady(): boolean {
  const { scene, progress, failure } = useSolving.getState();
  return scene !== null || (progress === null && failure === null);
}

function withTool<T>(use: (tool: Tool) => T): T | undefined {
  return isReady() ? attempt(() => use(currentTool())) : undefined;
}

/** Hands the canvas's pointer to the tool in use. */
export const EDITOR_INPUT: Input = {
  hover: (pointer) => withTool((tool) => tool.hover(pointer)) ?? 'default',
  leave() {
    if (!active && useSketch.getState().points.length === 0) clearSketch();
  },
  tap(pointer, double) {
    withTool(({ tap, doubleTap }) => ((double && doubleTap) || tap)?.(pointer));
  },
  menu(pointer) {
    menuPointer = pointer;
    withTool(() => {
      const [label, shape] = [labelAt(pointer.at), shapeUnder(pointer)];
      const keeps = label
        ? selectedItems().labels.includes(label)
        : shape
          ? isSelected(shape)
          : true;
      if (!keeps) selectUnder(pointer);
    });
  },
  drag(from) {
    const drag = withTool((tool) => tool.drag?.(from));
    if (!drag) return null;
    active = drag;
    beginDrag();
    return {
      move(pointer) {
        if (active === drag) attempt(() => drag.move(pointer));
      },
      end(pointer) {
        if (active === drag) attempt(() => drag.end?.(pointer));
        stop(drag.changedNothing?.() ?? false);
      },
      cancel: () => stop(true),
    };
  },
};
