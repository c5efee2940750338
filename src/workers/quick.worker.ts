import { solveWindow } from '../decompose/live/quick.ts';
import { expose } from './expose.ts';

/** It holds nothing, and is free while the engine works on a proof. */
const api = { solveWindow, ready: (): void => {} };

export type QuickApi = typeof api;
expose(api);
