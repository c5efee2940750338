import type { ReactNode } from 'react';
import { useEditor } from '../../model/editor.ts';
import { attempt } from '../edit.ts';

interface Props {
  title: string;
  /** The face of the button that submits it. */
  action: string;
  /** Why it cannot be submitted. */
  fault?: string | null;
  onSubmit: (form: HTMLFormElement) => void;
  /** Further buttons. */
  more?: ReactNode;
  children: ReactNode;
}

function close(): void {
  useEditor.setState({ dialog: null });
  document.querySelector<HTMLElement>('.canvas')?.focus();
}

/** A form in the options bar. One that is about the selection closes when that changes. */
export function OptionsForm({ title, action, fault, onSubmit, more, children }: Props): ReactNode {
  return (
    <form
      className="line"
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
        attempt(() => onSubmit(event.currentTarget));
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
    >
      {children}
      <button className="button primary" disabled={Boolean(fault)}>
        {action}
      </button>
      {more}
      <button type="button" className="link" onClick={close}>
        Close
      </button>
      {fault && <p className="hint warning">{fault}</p>}
    </form>
  );
}
