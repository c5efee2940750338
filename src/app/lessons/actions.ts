import { BookA, GraduationCap, Presentation } from 'lucide-react';
import type { Action } from '../actions/action.ts';
import { togglePresenting, useStaging } from '../shell/staging.ts';
import { openGlossary, useLessons } from './store.ts';

function turn(pages: number): Pick<Action, 'run' | 'enabled'> {
  return {
    run: () => void import('./session.ts').then(({ turnPage }) => turnPage(pages)),
    enabled: () => useLessons.getState().session !== null,
  };
}

export const LESSON_ACTIONS = {
  lessons: {
    label: 'Lessons',
    icon: GraduationCap,
    run: () => useLessons.setState({ dialog: 'course' }),
  },
  glossary: { label: 'Glossary', icon: BookA, keys: ['Shift+Y'], run: () => openGlossary() },
  present: {
    label: 'Present',
    icon: Presentation,
    keys: ['Shift+P'],
    run: togglePresenting,
    pressed: () => useStaging.getState().presenting,
    store: useStaging,
  },
  // A presenter's remote control sends these keys.
  nextPage: { label: 'Next step of the lesson', keys: ['PageDown'], ...turn(1) },
  previousPage: { label: 'Previous step of the lesson', keys: ['PageUp'], ...turn(-1) },
} satisfies Record<string, Action>;
