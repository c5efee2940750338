import { create } from 'zustand';
import { readNote, writeNote } from '../keeping/notes.ts';

const STORAGE_KEY = 'stitchwork-lessons-done';

function stored(): string[] {
  return readNote('localStorage', STORAGE_KEY)?.split(' ') ?? [];
}

/** The ids of the lessons and puzzles that are solved. */
export const useProgress = create(() => ({ done: new Set(stored()) }));

export function markDone(id: string): void {
  // Another tab may have added to it.
  const done = new Set([...stored(), ...useProgress.getState().done, id]);
  useProgress.setState({ done });
  writeNote('localStorage', STORAGE_KEY, [...done].join(' '));
}
