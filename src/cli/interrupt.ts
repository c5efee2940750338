import { setImmediate } from 'node:timers/promises';
import { createContext, runInContext, type Context } from 'node:vm';
import type { Control } from '../jobs/control.ts';

/** Lets signals and other threads be heard. */
export function yieldToEventLoop(): Promise<void> {
  return setImmediate();
}

/** Lets Ctrl-C cancel a job. Only the first is caught; a second ends the process at once. */
export function interruptible(): Required<Pick<Control, 'signal' | 'yieldToEventLoop' | 'block'>> {
  const interrupt = new AbortController();
  const abort = (): void => interrupt.abort();
  process.once('SIGINT', abort);
  let context: Context | undefined;
  // A listener is not called while code runs, but a script can be ended by the signal.
  const block: Control['block'] = (work) => {
    context ??= createContext();
    context.work = () => work(() => false);
    try {
      return runInContext('work()', context, { breakOnSigint: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      process.off('SIGINT', abort);
      abort();
      return undefined;
    }
  };
  return { signal: interrupt.signal, yieldToEventLoop, block };
}
