import { X } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode, type SVGProps } from 'react';
import type { Size } from '../../model/camera.ts';
import { useDock } from '../../ui/dock-state.ts';

interface Props {
  title: string;
  /** For screen readers, if the title changes. */
  label?: string;
  note: ReactNode;
  busy?: boolean;
  tools?: ReactNode;
  /** Draws to the size that the dock leaves. */
  children: (size: Size) => ReactNode;
}

export function DockView({ title, label = title, note, busy, tools, children }: Props): ReactNode {
  const body = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    observer.observe(body.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <section className="dock-view" aria-label={label} aria-busy={busy}>
      <div className="heading">
        <strong>{title}</strong> {tools} <span className="hint clipped">{note}</span>
        <button
          className="button icon end"
          aria-label={`Close: ${label}`}
          onClick={() => useDock.setState({ view: null })}
        >
          <X size={14} />
        </button>
      </div>
      <div ref={body} className="body">
        {size && children({ width: size.width, height: size.height })}
      </div>
    </section>
  );
}

/** What makes a shape in a drawing work as a button. */
export function asButton(label: string, act: () => void): SVGProps<SVGGElement> {
  return {
    role: 'button',
    tabIndex: 0,
    'aria-label': label,
    onClick: act,
    onKeyDown: (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      act();
    },
  };
}
