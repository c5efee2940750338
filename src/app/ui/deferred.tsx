import { lazy, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary } from './ErrorBoundary.tsx';

let release: () => void;
export const whenDeferredLoad = new Promise<void>((resolve) => (release = resolve));

/** Fetches every deferred part. That happens after the first result, or once the user reaches for one. */
export function loadDeferred(): void {
  release();
}

/** A part that the first result can do without. `placeholder` looks like it until its code has come. */
export function deferred(
  load: () => Promise<{ default: ComponentType }>,
  placeholder: ReactNode,
  title = 'A menu',
): ComponentType {
  const Part = lazy(() => whenDeferredLoad.then(load));
  const waiting = placeholder && (
    <div className="placeholder" aria-hidden onPointerEnter={loadDeferred}>
      {placeholder}
    </div>
  );
  return () => (
    <ErrorBoundary title={title} waiting={waiting}>
      <Part />
    </ErrorBoundary>
  );
}
