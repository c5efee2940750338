import { toNanometres } from '../../layout/units.ts';

export { plural } from '../../formats/plural.ts';

const plain = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });

export function formatNumber(value: number): string {
  // Adding zero turns −0 into 0.
  return plain.format(value + 0).replace('-', '−');
}

export function formatCompact(count: number): string {
  return compact.format(count).replace('K', 'k');
}

export function formatLength(nm: number): string {
  if (nm >= 1e6) return `${formatNumber(nm / 1e6)} mm`;
  return nm >= 1e3 ? `${formatNumber(nm / 1e3)} µm` : `${formatNumber(nm)} nm`;
}

/** The greatest of 1, 2 or 5 times a power of ten that is no more than `most`: a scale bar's length. */
export function roundBelow(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((step) => step * decade <= most) ?? 1);
}

/** Areas that are parts of one `total` get the same unit and decimals, so that they line up. */
export function formatArea(squareNm: number, total: number): string {
  if (total < 1e6) return `${formatNumber(Math.round(squareNm))} nm²`;
  const decimals = Math.max(0, 9 - Math.floor(Math.log10(total)));
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return `${(squareNm / 1e6).toLocaleString('en-US', digits)} µm²`;
}

export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
}

/** A point in database units, to the nearest unit. */
export function formatPosition({ x, y }: { x: number; y: number }, nmPerUnit: number): string {
  const nm = (units: number): string => formatNumber(toNanometres(Math.round(units), nmPerUnit));
  return `x ${nm(x)}  y ${nm(y)} nm`;
}

/** Rounded down, so that a gap never reads as the distance it falls short of. */
export function formatGap(units: number, nmPerUnit: number): string {
  return `${formatNumber(Math.floor(10 * units * nmPerUnit + 1e-6) / 10)} nm`;
}
