import { createStore } from '../ui/store.ts';
import type { Command, CommandGroup } from './command.ts';

export const useCommands = createStore<{ groups: readonly CommandGroup[] }>(() => ({ groups: [] }));

/** They go last, or straight after the group `after`. */
export function registerCommands(added: readonly CommandGroup[], after?: CommandGroup): void {
  useCommands.setState(({ groups }) => ({
    groups: groups.toSpliced(after ? groups.indexOf(after) + 1 : groups.length, 0, ...added),
  }));
}

export function allCommands(): Command[] {
  return useCommands.getState().groups.flatMap(({ commands }) => commands);
}

/** Groups of one title become one. */
export function commandsByTitle(): [title: string, commands: Command[]][] {
  const byTitle = new Map<string, Command[]>();
  for (const { title, commands } of useCommands.getState().groups)
    byTitle.set(title, [...(byTitle.get(title) ?? []), ...commands]);
  return [...byTitle];
}
