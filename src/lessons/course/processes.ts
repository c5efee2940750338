import { fourClique, oddCycle } from '../../examples/patterns.ts';
import { brokenLines } from '../../examples/processes.ts';
import { NO_CONFLICT } from '../goals.ts';
import type { Lesson, Move } from '../lesson.ts';

const choose = (process: 'end-cut' | 'spacer' | 'ebeam-hybrid'): Move => ({
  control: 'Process',
  to: process,
  rules: { process },
});

export const endCuts: Lesson = {
  id: 'end-cuts',
  title: 'End-cuts',
  summary: 'Print two wires as one, and cut them apart.',
  scene: { pattern: brokenLines, rules: { distance: 64 } },
  steps: [
    {
      text: 'Each break in a track puts two wire ends beside one neighbour. That is an [[odd cycle]], so two masks leave conflicts.',
      claims: [{ figures: { features: 11, conflicts: { atLeast: 1 }, proven: 1 } }],
    },
    {
      text: 'An [[end-cut]] prints the two wires as one, on one mask. A third, **trim** exposure then removes the metal between them. Every conflict goes.',
      scene: { rules: { process: 'end-cut' }, drawer: 'process' },
      claims: [{ figures: { conflicts: 0, cuts: { atLeast: 1 } } }],
    },
  ],
  task: {
    text: 'These three wires are all near one another, and here a cut may run along 20 nm of wire at most. Find the **Longest cut**, under **More rules**, that removes the conflict. Keep it to 40 nm or less.',
    scene: { pattern: oddCycle, rules: { distance: 80, process: 'end-cut', maxCut: 20 } },
    free: ['maxCut'],
    goals: [
      NO_CONFLICT,
      { figure: 'maxCut', is: { atMost: 40 }, otherwise: 'A cut of {} nm is longer than needed.' },
    ],
    hints: ['A cut must cover the whole end of a wire.'],
    solution: {
      text: 'The wires are 32 nm wide.',
      moves: [{ control: 'Longest cut', to: 32, rules: { maxCut: 32 } }],
    },
    mistake: [{ control: 'Longest cut', to: 28, rules: { maxCut: 28 } }],
    moral: 'Short cuts are best: an edge that trim forms moves with the [[overlay]] error.',
  },
};

export const spacers: Lesson = {
  id: 'spacers',
  title: 'Spacers',
  summary: 'Halve the pitch with one exposure and a film.',
  scene: { pattern: brokenLines, rules: { distance: 64 } },
  steps: [
    {
      text: 'In self-aligned double patterning, one exposure prints every other wire: the [[mandrel]]. A film grows on its walls, and that [[spacer]] keeps the next wire exactly one thickness away.',
      scene: { rules: { process: 'spacer' }, drawer: 'process' },
      claims: [{ figures: { conflicts: 0 } }],
    },
    {
      text: 'A trim mask, the thin outline, decides where metal stays. Where trim has no spacer to end on, it bounds the wire itself, and that edge moves with the [[overlay]] error: it is drawn bold. Spacers allow no stitch, so wires on an odd cycle are merged and then cut.',
      scene: { rules: { process: 'spacer' } },
      claims: [{ figures: { stitches: 0, cuts: { atLeast: 1 }, exposed: { atLeast: 1 } } }],
    },
  ],
  task: {
    text: 'Choose the **Process** that prints these lines with no conflict, no e-beam, and their long sides set by a film rather than a lens.',
    free: ['process'],
    goals: [
      NO_CONFLICT,
      { figure: 'exposed', is: { atLeast: 1 }, otherwise: 'That process has no spacers.' },
    ],
    hints: ['Process is just above the number of masks.'],
    solution: { text: 'Choose Spacers (SADP).', moves: [choose('spacer')] },
    mistake: [choose('end-cut')],
    moral:
      'Spacers suit long parallel lines. Only the cuts and the outermost sides depend on alignment.',
  },
};

export const ebeamHybrid: Lesson = {
  id: 'ebeam-hybrid',
  title: 'Masks plus e-beam',
  summary: 'Write what the masks cannot print.',
  scene: { pattern: fourClique, rules: { masks: 3 } },
  steps: [
    {
      text: 'Four wires that are all near one another leave a conflict on three masks.',
      claims: [{ figures: { features: 4, conflicts: 1, proven: 1 } }],
    },
    {
      text: 'An electron beam has the resolution to write any of them, but it writes one rectangle, or [[shot]], at a time. So it gets only what the masks cannot take: here one wire.',
      scene: { rules: { process: 'ebeam-hybrid' }, drawer: 'process' },
      claims: [{ figures: { conflicts: 0, shots: 1, proven: 1 } }],
    },
  ],
  task: {
    text: 'Masks are expensive. Use as few as you can with **two shots** at most.',
    scene: { rules: { masks: 4, process: 'ebeam-hybrid' } },
    free: ['masks'],
    goals: [
      { figure: 'shots', is: { atMost: 2 }, otherwise: 'That takes {} shots.' },
      { figure: 'masks', is: 2, otherwise: 'Fewer than {} masks will do.' },
    ],
    hints: ['Each mask can take one of the four wires.'],
    solution: {
      text: 'Two masks take two wires, and the beam writes the other two.',
      moves: [{ control: 'Masks', to: 2, rules: { masks: 2 } }],
    },
    mistake: [{ control: 'Masks', to: 3, rules: { masks: 3 } }],
    moral: 'Masks cost money once, and shots cost time on every wafer.',
  },
};
