import type { Control } from '../jobs/control.ts';

// A busy worker gets no messages, and a plain static host offers no shared memory. But a worker can
// ask at any moment whether an object URL still exists, so revoking one tells it to stop.

const POLL_MS = 100;

/** On the page. Revoke it with `URL.revokeObjectURL` to cancel, and once the job is done. */
export function createCancelToken(): string {
  return URL.createObjectURL(new Blob());
}

/** In a worker: runs work with a check that aborts `signal` once the token is revoked. */
export function blockUntilCancelled(token: string, signal: { aborted: boolean }): Control['block'] {
  let next = 0;
  const cancelled = (): boolean => {
    if (signal.aborted || performance.now() < next) return signal.aborted;
    try {
      const request = new XMLHttpRequest();
      request.open('GET', token, false);
      request.send();
    } catch {
      signal.aborted = true;
    }
    next = performance.now() + POLL_MS;
    return signal.aborted;
  };
  return (work) => work(cancelled);
}
