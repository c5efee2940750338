import { decompose } from '../decompose/decompose.ts';
import type { Target } from '../decompose/decomposition.ts';
import { solveWindow } from '../decompose/live/quick.ts';
import type { Rules } from '../decompose/rules.ts';
import { expose } from './expose.ts';

const SECONDS_ALONE = 0.5;

/** It holds nothing, and is free while the engine works on a proof. */
const api = {
  ready: (): void => {},
  solveWindow,
  solveAlone: (target: Target, rules: Rules) =>
    decompose(target, rules, { timeLimit: SECONDS_ALONE }),
};

export type QuickApi = typeof api;
expose(api);
