// The picture of a sweep's outcomes, as boxes and texts, for the dock and for SVG files.
import { MAX_MASKS } from '../decompose/rules.ts';
import type { Pattern } from '../layout/pattern.ts';
import type { Outcome } from './outcome.ts';
import { parameterOf } from './parameters.ts';
import { valuesIn } from './ranges.ts';

interface Look {
  text: string;
  fill: string;
  ink: string;
}

export interface MapBox extends Look {
  x: number;
  y: number;
  width: number;
  height: number;
  /** The index of its point. A box of a legend has none. */
  point?: number;
}

export interface MapText {
  x: number;
  y: number;
  text: string;
  anchor: 'start' | 'middle' | 'end';
}

const [DARK, LIGHT] = ['#171b24', '#ffffff'];
const BLUES = ['#e3eefb', '#afcff2', '#6fa6e3', '#2a6cc4', '#1b4a8c', '#122f5a', '#0a1a33'];
const AMBERS = ['#e9ecf1', '#f8dc9b', '#e9ae3c', '#8f5a00'];
const BLANK: Look = { text: '', fill: '#8888881f', ink: DARK };

/** Each gives the look of a point, and that of its entry in the legend if that differs. */
const PANELS: Record<string, (outcome: Outcome) => (Look & { legend?: string }) | undefined> = {
  'Masks needed'({ masksNeeded, proven }) {
    if (masksNeeded === undefined) return undefined;
    const count = masksNeeded ?? MAX_MASKS + 1;
    const legend = masksNeeded === null ? `${count}+` : String(count);
    return {
      text: proven ? legend : `≤${count}`,
      legend,
      fill: BLUES[count - 1],
      ink: count > 3 ? LIGHT : DARK,
    };
  },
  Stitches({ masksNeeded, stitches = 0 }) {
    if (!masksNeeded) return undefined;
    const level = Math.min(stitches, AMBERS.length - 1);
    const isLast = level === AMBERS.length - 1;
    return {
      text: String(stitches),
      legend: `${level}${isLast ? '+' : ''}`,
      fill: AMBERS[level],
      ink: isLast ? LIGHT : DARK,
    };
  },
  Prints({ prints }) {
    if (typeof prints !== 'boolean') return undefined;
    return prints
      ? { text: '✓', fill: '#bfe8d8', ink: DARK }
      : { text: '×', fill: '#cf1228', ink: LIGHT };
  },
};

/** In pixels. */
const ROOM = { left: 34, names: 84, title: 20, axis: 32, between: 12, row: 30, tick: 30, text: 13 };

/** With two parameters the panels stand side by side. With one, each is a row. */
export function drawMap(
  pattern: Pattern,
  outcomes: readonly Outcome[],
  { width, height }: { width: number; height: number },
): { boxes: MapBox[]; texts: MapText[] } {
  const [across, up] = pattern.sweep!;
  const [columns, rows] = [valuesIn(across), up ? valuesIn(up) : [0]];
  const panels = Object.entries(PANELS);
  const [boxes, texts]: [MapBox[], MapText[]] = [[], []];
  const titleOf = (key: string): string =>
    parameterOf(pattern, key).isLength ? `${key} (nm)` : key;
  const panelWidth = up
    ? (width - ROOM.left) / panels.length - ROOM.between
    : width - ROOM.names - ROOM.between;
  const rowHeight = up
    ? (height - ROOM.title - ROOM.axis) / rows.length
    : Math.min(ROOM.row, (height - ROOM.axis) / panels.length);
  const size = { width: panelWidth / columns.length, height: rowHeight };
  const showsText = Math.min(size.width, size.height) >= ROOM.text;

  panels.forEach(([title, lookOf], p) => {
    const left = up ? ROOM.left + p * (panelWidth + ROOM.between) : ROOM.names;
    const bottom = up ? height - ROOM.axis : (p + 1) * rowHeight;
    const legend = new Map<string, Look>();
    outcomes.forEach((outcome, point) => {
      const look = lookOf(outcome);
      if (look) legend.set(look.legend ?? look.text, look);
      const { text, fill, ink } = look ?? BLANK;
      const x = left + (point % columns.length) * size.width;
      const y = bottom - (1 + Math.floor(point / columns.length)) * rowHeight;
      if (!outcome.fault)
        boxes.push({ x, y, ...size, point, fill, ink, text: showsText ? text : '' });
    });
    texts.push(
      up
        ? { x: left, y: 12, text: title, anchor: 'start' }
        : { x: left - 6, y: bottom - rowHeight / 2 + 4, text: title, anchor: 'end' },
    );
    if (up && !showsText)
      [...legend]
        .toSorted(([a], [b]) => b.localeCompare(a))
        .forEach(([text, { fill, ink }], n) =>
          boxes.push({
            x: left + panelWidth - 17 * (n + 1),
            y: 0,
            width: 17,
            height: 16,
            text,
            fill,
            ink,
          }),
        );
    if (!up && p < panels.length - 1) return;
    for (const n of ticks(columns.length, size.width, ROOM.tick))
      texts.push({
        x: left + (n + 0.5) * size.width,
        y: bottom + 13,
        text: String(columns[n]),
        anchor: 'middle',
      });
    const text = up ? `${titleOf(across.key)} →  ${titleOf(up.key)} ↑` : titleOf(across.key);
    if (!up || p === 1)
      texts.push({ x: left + panelWidth / 2, y: bottom + 28, text, anchor: 'middle' });
  });
  for (const n of up ? ticks(rows.length, rowHeight, ROOM.text + 3) : [])
    texts.push({
      x: ROOM.left - 4,
      y: height - ROOM.axis - (n + 0.5) * rowHeight + 4,
      text: String(rows[n]),
      anchor: 'end',
    });
  return { boxes, texts };
}

/** The places that get a label, at least `room` apart. */
function ticks(count: number, size: number, room: number): number[] {
  const every = Math.max(1, Math.ceil(room / size));
  return Array.from({ length: Math.ceil(count / every) }, (_, n) => n * every);
}
