import { Type } from 'lucide-react';
import { flushSync } from 'react-dom';
import { itemsOf } from '../../../layout/items.ts';
import type { Label } from '../../../layout/layout.ts';
import { useLabels } from '../../canvas/labels.ts';
import { useEditor } from '../../model/editor.ts';
import { addItems, onDrawingLayer } from '../edit.ts';
import { labelAt, selectItems } from '../select.ts';
import { useSketch } from '../sketch.ts';
import { snapPoint } from '../snap.ts';
import type { Tool } from './tool.ts';

/** Selects the label, and its text in the options bar. */
export function editLabel(label: Label): void {
  flushSync(() => {
    selectItems(itemsOf({ labels: [label] }));
    useEditor.setState({ dialog: null });
  });
  document.querySelector<HTMLInputElement>('.options .text-field')?.select();
}

export const textTool: Tool = {
  label: 'Label',
  icon: Type,
  key: 'T',
  hint: 'Click to place a label, and type its text. Labels print nothing.',
  hover(pointer) {
    useSketch.setState({ aim: labelAt(pointer.at) ? null : snapPoint(pointer) });
    return 'text';
  },
  tap(pointer) {
    const old = labelAt(pointer.at);
    if (old) return editLabel(old);
    const items = onDrawingLayer((layer) => ({
      labels: [{ layer, text: 'Label', ...snapPoint(pointer) }],
    }));
    if (!items) return;
    useLabels.setState({ shown: true });
    useSketch.setState({ aim: null });
    addItems(items);
    editLabel(items.labels[0]);
  },
};
