import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { Pool } from '../jobs/task.ts';
import { MAX_THREADS, poolOf } from '../workers/pool.ts';
import { warn } from './terminal.ts';

/** The built command, which runs task-thread.ts when it is a worker. */
const ENTRY = 'main.js';

/** Lends a pool of at most so many threads, this one included, and ends them afterwards. */
export async function withThreads<T>(
  most: number | undefined,
  job: (pool: Pool) => Promise<T>,
  beside = import.meta.url,
): Promise<T> {
  const workers: Worker[] = [];
  const pool = poolOf(Math.min(most ?? MAX_THREADS, availableParallelism()), (lost) => {
    const { port1, port2 } = new MessageChannel();
    // The command's name picks the code cache.
    const options = { workerData: port2, transferList: [port2], argv: process.argv.slice(2, 3) };
    const worker = new Worker(new URL(ENTRY, beside), options);
    worker.on('error', ({ message }) => warn(`Going on without a thread that failed: ${message}`));
    worker.on('exit', lost);
    workers.push(worker);
    return port1 as unknown as Endpoint;
  });
  try {
    return await job(pool);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
