import { withoutDust } from '../../layout/units.ts';

/** In nm. The Greek letter and the micro sign look alike, and both are typed. */
const LENGTHS: Record<string, number | undefined> = {
  pm: 1e-3,
  nm: 1,
  um: 1e3,
  µm: 1e3,
  μm: 1e3,
  mm: 1e6,
};
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-zµμ²]+|\S/g;
const MAX_LENGTH = 200;

/**
 * What a field in `unit` takes the text for: a number, or a sum such as "2*(90+10) + 0.2um". A length
 * may be in any unit of length. NaN if the text is none of these.
 */
export function readQuantity(text: string, unit = ''): number {
  if (text.length > MAX_LENGTH) return NaN;
  const tokens = [
    ...(text.toLowerCase().replaceAll('−', '-').replaceAll('×', '*').match(TOKEN) ?? []),
  ];
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());
  const sum = (): number => {
    for (let value = product(); ;) {
      if (take('+')) value += product();
      else if (take('-')) value -= product();
      else return value;
    }
  };
  const product = (): number => {
    for (let value = factor(); ;) {
      if (take('*')) value *= factor();
      else if (take('/')) value /= factor();
      else return value;
    }
  };
  const bracketed = (): number => {
    const value = sum();
    return take(')') ? value : NaN;
  };
  const factor = (): number => {
    if (take('-')) return -factor();
    if (take('+')) return factor();
    const value = take('(') ? bracketed() : Number(tokens.shift());
    const scale = LENGTHS[tokens[0]]! / LENGTHS[unit]!;
    if (scale && take(tokens[0])) return value * scale;
    take(unit);
    return value;
  };
  const value = sum();
  return tokens.length === 0 && Number.isFinite(value) ? withoutDust(value) + 0 : NaN;
}

export function roundToStep(value: number, step?: number): number {
  return step ? withoutDust(step * Math.round(withoutDust(value / step))) + 0 : value;
}
