/** Made when first needed, and then kept, since making one is slow. */
let digits: Intl.NumberFormat | undefined;

/** Such as "1 conflict" or "1,200 stitches". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${(digits ??= new Intl.NumberFormat('en')).format(count)} ${count === 1 ? one : many}`;
}

const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

export function inWords(count: number): string {
  return NUMBERS[count] ?? count.toLocaleString('en');
}
