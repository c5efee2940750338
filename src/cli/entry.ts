// The top of the bundle that launch.ts runs, for the command and for each of its threads.
import { isMainThread } from 'node:worker_threads';

void (isMainThread ? import('./main.ts') : import('./task-thread.ts'));
