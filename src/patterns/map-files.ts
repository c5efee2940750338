import { textField } from '../formats/markers/csv.ts';
import { escapeXml } from '../formats/xml.ts';
import type { Pattern } from '../layout/pattern.ts';
import { drawMap } from './map.ts';
import type { Outcome } from './outcome.ts';
import { parametersOf, titleOf } from './parameters.ts';
import { countIn } from './ranges.ts';

/** A row for each point. What is not known is empty. */
export function writeMapCsv(pattern: Pattern, outcomes: readonly Outcome[]): string {
  const parameters = Object.entries(parametersOf(pattern));
  const names = parameters.map(([key, { isLength }]) => (isLength ? `${key}_nm` : key));
  const header = [...names, 'masks_needed,proven,stitches,rule_errors,prints,defects,note'];
  const rows = outcomes.map(
    ({ values, masksNeeded, proven, stitches, errors, prints, defects, fault }) => {
      const note =
        fault ?? (masksNeeded === null ? 'No number of masks that was tried is enough.' : '');
      const counts = masksNeeded ? [stitches, errors] : ['', ''];
      return [
        ...parameters.map(([key]) => values[key]),
        masksNeeded,
        proven,
        ...counts,
        prints,
        defects?.join(' '),
        note && textField(note),
      ];
    },
  );
  return `\ufeff${[header, ...rows].map((row) => row.join(',')).join('\r\n')}\r\n`;
}

/** In pixels. */
const SIZE = { point: 22, margin: 16, line: 18, leastWidth: 640 };

/** `notes` stand under the map, one to a line. */
export function writeMapSvg(
  pattern: Pattern,
  outcomes: readonly Outcome[],
  notes: readonly string[],
): string {
  const [columns, rows] = pattern.sweep!.map(countIn);
  const width = Math.max(SIZE.leastWidth, 100 + (rows ? 3 : 1.5) * SIZE.point * columns);
  const height = rows ? 60 + SIZE.point * rows : 124;
  const { boxes, texts } = drawMap(pattern, outcomes, { width, height });
  const round = (value: number): number => Number(value.toFixed(2));
  const write = (x: number, y: number, text: string, more: string): string =>
    `<text x="${round(x)}" y="${round(y)}" ${more}>${escapeXml(text)}</text>`;
  const { margin, line } = SIZE;
  const [whole, top] = [
    [width + 2 * margin, height + (notes.length + 2) * line + 2 * margin],
    -margin - 1.5 * line,
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${whole[0]}" height="${whole[1]}" viewBox="${-margin} ${top} ${whole.join(' ')}" font-family="Inter, sans-serif" font-size="12">`,
    `<rect x="${-margin}" y="${top}" width="100%" height="100%" fill="#fff"/>`,
    write(0, -line, titleOf(pattern), 'font-size="15" font-weight="600"'),
    ...boxes.flatMap(({ x, y, text, fill, ink, ...box }) => [
      `<rect x="${round(x)}" y="${round(y)}" width="${round(box.width)}" height="${round(box.height)}" fill="${fill}" stroke="#fff"/>`,
      ...(text
        ? [
            write(
              x + box.width / 2,
              y + box.height / 2 + 4,
              text,
              `text-anchor="middle" fill="${ink}"`,
            ),
          ]
        : []),
    ]),
    ...texts.map(({ x, y, text, anchor }) => write(x, y, text, `text-anchor="${anchor}"`)),
    ...notes.map((note, n) => write(0, height + (n + 1) * line, note, 'text-anchor="start"')),
    '</svg>\n',
  ].join('\n');
}
