import { exampleBoard } from '../../examples/board.ts';
import { BOARD_RULES } from '../../routing/board.ts';
import type { Lesson, Move } from '../lesson.ts';

const by = (method: string): Move => ({ control: 'Method', to: method, options: { method } });

export const routing: Lesson = {
  id: 'routing',
  title: 'Wires born decomposable',
  summary: 'A router that minds the masks leaves nothing to mend.',
  scene: {
    pattern: exampleBoard,
    rules: BOARD_RULES,
    workspace: 'route',
    options: { method: 'baseline' },
  },
  steps: [
    {
      text: `A router joins the pins of each net with wires on tracks, and changes layer at vias. This one seeks only the shortest legal wires.

The masks are chosen afterwards, and no choice is better than this one. Still five [[conflicts|conflict]] remain: most lie where two wires end close together, beside a third.`,
      claims: [{ figures: { conflicts: 5, unrouted: 0 } }],
    },
    {
      text: `On the right, the router colours each wire as it finds it, and pays dearly for passing near its own colour. Where it must, it rips up a neighbour and tries again.

No conflict is left, for under 3% more wire. Drag a pin, and watch both sides follow.`,
      scene: { options: { method: 'double' } },
      claims: [
        { figures: { conflicts: 0, baselineConflicts: 5, extraWirePercent: { atMost: 3 } } },
      ],
    },
  ],
  task: {
    text: 'This process has **two masks** and cannot [[stitch]]. Route the board with no conflict.',
    goals: [
      { figure: 'masks', is: 2, otherwise: 'That takes {} masks.' },
      { figure: 'conflicts', is: 0, otherwise: 'Conflicts left: {}.' },
      { figure: 'stitches', is: 0, otherwise: 'Stitches left: {}.' },
      { figure: 'unrouted', is: 0, otherwise: 'Nets not routed: {}.' },
    ],
    hints: ['Try each method.', 'Wires that form between spacers cannot be stitched either.'],
    solution: { text: 'Choose the method Spacers (SADP).', moves: [by('spacer')] },
    mistake: [by('double')],
    moral:
      'A via does the work of a stitch: the wire beyond it is on another layer, and may take either colour.',
  },
};
