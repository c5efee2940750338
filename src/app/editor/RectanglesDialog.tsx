import { useEffect, useState, type ReactNode } from 'react';
import type { Read } from '../../workers/files.worker.ts';
import { Stopped } from '../../workers/restartable.ts';
import { filesWorker } from '../../workers/spawn.ts';
import { showsLayout } from '../model/canvas-mode.ts';
import { useDocument } from '../model/document.ts';
import { openFiles } from '../model/open.ts';
import { closeDialog } from '../ui/dialogs.ts';
import { messageOf, showWarnings } from '../ui/notices.ts';
import { createStore } from '../ui/store.ts';
import { addRectangles } from './add-rectangles.ts';
import { editorLoading } from './load.tsx';

/** The text is kept, so that a list can be mended and opened again. */
const useRectangles = createStore<{ text: string }>(() => ({ text: '' }));

const reader = filesWorker();

const EXAMPLE = 'x1, y1, x2, y2\n0, 0, 400, 40\n0, 80, 400, 120\n440, 0, 480, 120';

function show(dialog: HTMLDialogElement | null): void {
  if (dialog && !dialog.open) dialog.showModal();
}

export default function RectanglesDialog(): ReactNode {
  const text = useRectangles((state) => state.text);
  const [fault, setFault] = useState<string | null>(null);
  const canAdd = useDocument(({ source }) => source !== null) && showsLayout();
  const fail = (error: unknown): void =>
    setFault(
      messageOf(error).replace(/^Rectangles(, byte 0)?[,:] (.)/, (...match) =>
        match[2].toUpperCase(),
      ),
    );
  const files = (): File[] => [new File([text], 'Rectangles')];
  const open = async (): Promise<void> => {
    if ((await openFiles(files(), fail)) === 'opened') closeDialog();
  };
  const add = async (): Promise<void> => {
    try {
      const read = await reader.call<Read>((api) => api.read(files(), false));
      const list = 'opened' in read && read.opened.layout.cells.length === 1 && read.opened;
      if (!list) throw new Error('Only a list of rectangles can be added.');
      await editorLoading();
      addRectangles(list.layout, /\blayer\b/i.test(text));
      showWarnings('The rectangles were added with warnings', list.warnings);
      closeDialog();
    } catch (error) {
      if (!(error instanceof Stopped)) fail(error);
    }
  };
  // Closing the dialog gives up a list that is still being read.
  useEffect(() => () => reader.stop(), []);
  return (
    <dialog
      ref={show}
      className="floating sheet rectangles"
      aria-label="Paste rectangles"
      onClose={closeDialog}
    >
      <h2>Paste rectangles</h2>
      <p className="hint">
        Type one a line, as two corners in nm, or paste cells from a spreadsheet. A header row can
        name other columns: x, y, width, height, layer, mask.
      </p>
      <textarea
        aria-label="Rectangles"
        aria-invalid={fault !== null}
        rows={10}
        spellCheck={false}
        placeholder={EXAMPLE}
        value={text}
        onChange={({ target }) => useRectangles.setState({ text: target.value })}
        onKeyDown={({ key, ctrlKey, metaKey }) => {
          if (key === 'Enter' && (ctrlKey || metaKey)) void open();
        }}
      />
      {fault && <p role="alert">{fault}</p>}
      <div className="buttons">
        <button className="button" onClick={closeDialog}>
          Cancel
        </button>
        <button
          className="button outlined"
          disabled={text.trim() === '' || !canAdd}
          onClick={() => void add()}
        >
          Add to the layout
        </button>
        <button
          className="button primary"
          disabled={text.trim() === ''}
          onClick={() => void open()}
        >
          Open rectangles
        </button>
      </div>
    </dialog>
  );
}
