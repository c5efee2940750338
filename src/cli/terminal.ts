const MOST_LISTED = 20;

export const EXIT = { conflicts: 1, badInput: 2, fault: 3 } as const;

/** Names come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

export function printJson(value: object): void {
  console.log(JSON.stringify(value, null, 2));
}

export function formatNumber(value: number, decimals = 3): string {
  return value.toLocaleString('en', { maximumFractionDigits: decimals });
}

export function formatArea(squareNanometres: number): string {
  const micro = squareNanometres / 1e6;
  return `${formatNumber(micro, micro < 1 ? 6 : 3)} µm²`;
}

/** Prints aligned columns. `alignment` has an "l" or an "r" for each. */
export function printTable(rows: readonly (readonly string[])[], alignment = 'll'): void {
  const widths = [...alignment].map((_, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), 0),
  );
  for (const row of rows) {
    const cells = row.map((text, i) =>
      alignment[i] === 'r' ? text.padStart(widths[i]) : text.padEnd(widths[i]),
    );
    console.log(printable(cells.join('  ').trimEnd()));
  }
}

/** After a blank line, the first rows of a list that may be long. Nothing if it is empty. */
export function printList(
  headings: string[],
  alignment: string,
  count: number,
  rowAt: (i: number) => string[],
): void {
  if (count === 0) return;
  const rows = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, i) => rowAt(i));
  console.log();
  printTable([headings, ...rows], alignment);
  if (count > MOST_LISTED) console.log(`and ${formatNumber(count - MOST_LISTED)} more`);
}
