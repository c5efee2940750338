/** Apart from the code, so that menus and help can list the methods without loading them. */
export const METHODS = {
  lite: {
    title: 'OPC-lite',
    summary: 'Moves edge fragments against their simulated error, and adds assist features.',
  },
  'mosaic-fast': {
    title: 'MOSAIC fast',
    summary:
      'Twenty steps of descent on every pixel, against the image error and the process corners.',
  },
  'mosaic-exact': {
    title: 'MOSAIC exact',
    summary:
      'Twenty steps of descent on every pixel, against EPE violations and the process corners.',
  },
  ilt: {
    title: 'Multi-level ILT',
    summary:
      'Optimises every pixel, from a coarse grid to a fine one. The best print, and the slowest.',
  },
};

export type MethodName = keyof typeof METHODS;

export interface TileCounts {
  tiles: number;
  /** Those that were corrected. The others repeat one of them. */
  distinct: number;
  /** Those left as drawn, because the job was cancelled. */
  skipped: number;
}

export function describeTiles({ tiles, distinct, skipped }: TileCounts): string {
  const left = skipped > 0 ? `, and ${skipped} left as drawn` : '';
  return `Of ${tiles} tiles, ${distinct} were corrected, ${tiles - distinct - skipped} copied from repeats${left}.`;
}
