import { DECOMPOSE_TASKS } from '../decompose/tasks.ts';
import { moved } from './transfer.ts';

/** What a pool's thread exposes, in the browser and on the command line alike. */
export const taskApi = {
  ready: (): void => {},

  async run(name: string, input: unknown): Promise<unknown> {
    const isNamed = (known: { name: string }): boolean => known.name === name;
    const task =
      DECOMPOSE_TASKS.find(isNamed) ??
      (await import('../litho/tasks.ts')).LITHO_TASKS.find(isNamed) ??
      (await import('../patterns/tasks.ts')).PATTERN_TASKS.find(isNamed)!;
    return moved(task.run(input as never) as object);
  },
};

export type TaskApi = typeof taskApi;
