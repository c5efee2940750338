import { lazy, type ComponentType, type ReactNode } from 'react';
import { useAutosave } from '../storage/autosave.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { closeDialog, useDialog, type DialogName } from '../ui/dialogs.ts';

const DIALOGS: Record<DialogName, ComponentType> = {
  palette: lazy(() => import('../commands/Palette.tsx')),
  patterns: lazy(() => import('../editor/patterns/Gallery.tsx')),
  shortcuts: lazy(() => import('../commands/ShortcutSheet.tsx')),
  about: lazy(() => import('./About.tsx')),
  recent: lazy(() => import('../storage/RecentDialog.tsx')),
  rectangles: lazy(() => import('../editor/RectanglesDialog.tsx')),
  course: lazy(() => import('../lessons/Course.tsx')),
  glossary: lazy(() => import('../lessons/Glossary.tsx')),
  exercise: lazy(() => import('../lessons/ExerciseForm.tsx')),
};

const UnsavedDialog = lazy(() => import('../storage/UnsavedDialog.tsx'));

export function Dialogs(): ReactNode {
  const hasUnsaved = useAutosave((state) => state.unsaved.length > 0);
  return (
    <>
      <ChosenDialog />
      <ErrorBoundary title="The question about unsaved work">
        {hasUnsaved && <UnsavedDialog />}
      </ErrorBoundary>
    </>
  );
}

function ChosenDialog(): ReactNode {
  const name = useDialog((state) => state.name);
  if (!name) return null;
  const Dialog = DIALOGS[name];
  return (
    <ErrorBoundary key={name} title="The dialog" onClose={closeDialog}>
      <Dialog />
    </ErrorBoundary>
  );
}
