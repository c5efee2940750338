import { BOARD_RULES } from '../routing/board.ts';
import { exampleBoard } from './board.ts';
import { cellRows } from './cell-rows.ts';
import type { Example } from './example.ts';
import {
  anyAngle,
  contactArray,
  fourClique,
  oddCycle,
  oddWheel,
  pinnedRails,
  stitchedRing,
} from './patterns.ts';
import { placedDesign } from './placed-design.ts';
import { brokenLines } from './processes.ts';

const RULES = { masks: 3, distance: 80, stitches: true, minPiece: 32, overlap: 10 };

/** The first opens the app. */
export const EXAMPLES: readonly Example[] = [
  {
    id: 'cell-rows',
    title: 'Standard-cell rows',
    summary:
      'Five rows of first metal on three masks. Stitches remove most conflicts, but not all.',
    rules: RULES,
    build: () => cellRows({ name: 'CELL_ROWS', rows: 5, sites: 64, seed: 30 }),
  },
  {
    id: 'odd-cycle',
    title: 'Odd cycle',
    summary:
      'Three wires, each near the other two. Two masks leave a conflict that no stitch removes; three leave none.',
    rules: { ...RULES, masks: 2 },
    build: oddCycle,
  },
  {
    id: 'stitch',
    title: 'A stitch saves it',
    summary:
      'A ring of five wires has a conflict on two masks, until one wire is printed half on each.',
    rules: { ...RULES, masks: 2 },
    build: stitchedRing,
  },
  {
    id: 'four-clique',
    title: 'Four wires, all near',
    summary:
      'Four line ends meet. Three masks leave a conflict, even with stitches; four leave none.',
    rules: RULES,
    build: fourClique,
  },
  {
    id: 'odd-wheel',
    title: 'Odd wheel',
    summary:
      'A ring of five needs three masks and its hub a fourth, though no four shapes are all near. Allow stitches and three will do.',
    rules: { ...RULES, stitches: false },
    build: oddWheel,
  },
  {
    id: 'pins',
    title: 'Anchored rails',
    summary:
      'Six lines would alternate on two masks, but both rails are anchored to mask 1, which forces a conflict.',
    rules: { ...RULES, masks: 2 },
    pinLayers: { '2/0': 1 },
    build: pinnedRails,
  },
  {
    id: 'any-angle',
    title: 'Any angle',
    summary:
      'A bus that jogs at 45° and an octagonal pad. Gaps are measured straight across: three masks suffice and two do not.',
    rules: RULES,
    build: anyAngle,
  },
  {
    id: 'contacts',
    title: 'Contacts on four masks',
    summary:
      'Diagonal neighbours are near too, and a contact is too small to stitch. Four masks suffice and three do not.',
    rules: { ...RULES, masks: 4 },
    build: contactArray,
  },
  {
    id: 'end-cuts',
    title: 'End-cuts',
    summary:
      'Broken lines have conflicts on two masks. Printed whole and then cut, they have none.',
    rules: { ...RULES, masks: 2, distance: 64, process: 'end-cut' },
    build: brokenLines,
  },
  {
    id: 'spacers',
    title: 'Spacers',
    summary:
      'Every other line is a mandrel, and the rest form between its spacers, with no conflict. Bold edges depend on overlay.',
    rules: { ...RULES, masks: 2, distance: 64, process: 'spacer' },
    build: brokenLines,
  },
  {
    id: 'lines-and-cuts',
    title: 'Lines and cuts',
    summary:
      'SADP makes a line on every track, and two cut masks make the line ends, with no conflict.',
    rules: { ...RULES, masks: 2, distance: 90, process: 'sadp-lines' },
    build: brokenLines,
  },
  {
    id: 'ebeam-hybrid',
    title: 'Masks plus e-beam',
    summary:
      'Three masks take all the contacts that they can, and an electron beam writes the rest.',
    rules: { ...RULES, process: 'ebeam-hybrid' },
    build: contactArray,
  },
  {
    id: 'placed',
    title: 'A placed design',
    summary:
      'Cells with their rows and nets. Some neighbours conflict until the Cells workspace moves them.',
    rules: { ...RULES, stitches: false },
    build: () => placedDesign(5, 56, 3),
  },
  {
    id: 'board',
    title: 'Pins to route',
    summary:
      'Routed without a thought for masks, these nets conflict. Routed for two masks, they do not.',
    rules: BOARD_RULES,
    workspace: 'route',
    build: exampleBoard,
  },
  {
    id: 'block',
    title: 'A block of 100,000 features',
    summary: 'The same cells, placed at random in 115 rows. Zoom in anywhere.',
    rules: RULES,
    build: () => cellRows({ name: 'BLOCK', rows: 115, sites: 1472, seed: 1 }),
  },
];
