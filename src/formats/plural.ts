/** Such as "1 conflict" or "1,200 stitches". */
export function plural(count: number, one: string, many = `${one}s`): string {
  // This is far quicker than `toLocaleString`.
  const digits = String(count).replaceAll(/\B(?<!\..*)(?=(\d{3})+(\.|$))/g, ',');
  return `${digits} ${count === 1 ? one : many}`;
}

const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

export function inWords(count: number): string {
  return NUMBERS[count] ?? count.toLocaleString('en');
}
