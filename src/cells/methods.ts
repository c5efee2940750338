/** In sites. */
export const DEFAULT_MAX_SHIFT = 8;

/** Of each shape, such as 2 on 2. Past this, the stack audit tries a sample. */
export const DEFAULT_MAX_STACKS = 20_000;

/** The placement methods, as menus and the command line show them. The first is the default. */
export const PLACERS = {
  reorder: {
    title: 'Shift and reorder',
    summary:
      'Shifts and flips cells. Where clashes remain it swaps neighbours, moves cells to gaps and interleaves.',
  },
  bounded: {
    title: 'Bounded shifts',
    summary: 'The best sites, flips and colourings for each row, with every cell near its place.',
  },
  exact: {
    title: 'Exact rows',
    summary:
      'The best sites, flips and colourings for each row, however far cells move. Slow on long rows.',
  },
  'two-stage': {
    title: 'Two stages',
    summary: 'Chooses flips and colourings for the shortest row, and then the sites.',
  },
  'per-type': {
    title: 'One colouring per type',
    summary:
      'MaxSAT gives all copies of a cell one colouring, and cells move apart where it clashes.',
  },
  recolour: {
    title: 'Per type, without moving',
    summary: 'Seeks one colouring per type by SAT. If there is none, some copies take another.',
  },
  spacer: {
    title: 'Spacer legalisation',
    summary:
      'For self-aligned double patterning: two colours and no stitches. Flips first, then spreads.',
  },
};

export type PlacerName = keyof typeof PLACERS;
