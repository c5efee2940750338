import type { Task } from '../jobs/task.ts';
import { PRINT_POINT } from './print-point.ts';

/** All that a sweep may ask of another thread. */
export const PATTERN_TASKS: Task<never, unknown>[] = [PRINT_POINT];
