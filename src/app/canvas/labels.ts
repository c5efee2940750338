import { placedLabels } from '../../layout/labels.ts';
import { layerOfKey, type Label } from '../../layout/layout.ts';
import { placeAlike } from '../../layout/own-shapes.ts';
import { visibleBox } from '../model/camera.ts';
import { useDocument, type Document } from '../model/document.ts';
import { createStore } from '../ui/store.ts';
import { addDrawing, withLayout } from './drawings.ts';
import { pixelX, pixelY, type Frame } from './frame.ts';

export const useLabels = createStore<{ shown: boolean }>(() => ({ shown: true }));

/** With more in the cells below, only the cell's own labels are shown. */
const MOST_PLACED = 100_000;
/** More in view would hide the layout. */
const MOST_OWN_IN_VIEW = 300;
const MOST_PLACED_IN_VIEW = 150;
const MAX_CHARACTERS = 40;
/** In CSS pixels. */
const FONT_SIZE = 11;

/** A label as it is on the canvas. */
export interface WrittenLabel {
  label: Label;
  /** Half the width and height of its text, in database units. */
  halfWidth: number;
  halfHeight: number;
}

let placed: (Pick<Document, 'layout' | 'cell'> & { labels: Label[] }) | null = null;
let lastWritten: { own: WrittenLabel[]; all: Label[] } = { own: [], all: [] };

/** The open cell's own labels, as they were last drawn. */
export function writtenLabels(): readonly WrittenLabel[] {
  return lastWritten.own;
}

/** Those of the placed cells too, with their texts as shown. */
export function shownLabels(): Label[] {
  return lastWritten.all.map((label) => ({ ...label, text: shortened(label.text) }));
}

function shortened(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

export function addLabelDrawing(): void {
  const changes = {
    subscribe: (listener: () => void) =>
      useDocument.subscribe((now, before) => {
        const changed =
          now.outlinedLayers !== before.outlinedLayers || now.layout !== before.layout;
        if (changed && (hasLabels(now) || hasLabels(before))) listener();
      }),
  };
  addDrawing(withLayout(drawLabels), [useLabels, changes], 'still');
}

export function hasLabels({ layout }: Document): boolean {
  return layout.cells.some(({ labels }) => labels.length > 0);
}

function drawLabels(frame: Frame): void {
  const document = useDocument.getState();
  const { layout, layers, outlinedLayers } = document;
  const cell = layout.cells.find(({ name }) => name === document.cell);
  lastWritten = { own: [], all: [] };
  if (!cell || !useLabels.getState().shown || !hasLabels(document)) return;
  const known =
    placed?.cell === cell.name && placeAlike(placed.layout, layout, cell.name) && placed.labels;
  placed = {
    layout,
    cell: cell.name,
    labels: known || placedLabels(layout, cell.name, MOST_PLACED),
  };

  // A label goes with the shapes of its layer number. The cell's own also show where there are none.
  const drawn = new Set(layout.layers.map(({ number }) => number));
  const shown = new Set(
    [...layers.map(({ key }) => key), ...outlinedLayers].map((key) => layerOfKey(key).number),
  );
  const [left, bottom, right, top] = visibleBox(frame.camera, frame.pane);
  const inView = (labels: readonly Label[], most: number, own = false): Label[] => {
    const found: Label[] = [];
    for (const label of labels) {
      const { x, y, layer } = label;
      if (x < left || x > right || y < bottom || y > top) continue;
      const number = parseInt(layer);
      if (!shown.has(number) && (!own || drawn.has(number))) continue;
      if (found.push(label) > most) return [];
    }
    return found;
  };
  const own = inView(cell.labels, MOST_OWN_IN_VIEW, true);
  const written = writeLabels(frame, [...own, ...inView(placed.labels, MOST_PLACED_IN_VIEW)]);
  lastWritten = {
    own: written.filter(({ label }) => own.includes(label)),
    all: written.map(({ label }) => label),
  };
}

/** A label that would cover an earlier one is left out. */
function writeLabels(frame: Frame, labels: Label[]): WrittenLabel[] {
  const { context, palette, ratio } = frame;
  const height = FONT_SIZE * ratio;
  context.font = `500 ${height}px ${getComputedStyle(window.document.body).fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.lineWidth = 3 * ratio;
  context.globalAlpha = 1;
  context.strokeStyle = palette.background;
  context.fillStyle = palette.ink;
  const written: { label: Label; x: number; y: number; half: number }[] = [];
  for (const label of labels) {
    const text = shortened(label.text);
    const [x, y] = [pixelX(frame, label.x), pixelY(frame, label.y)];
    const half = context.measureText(text).width / 2 + ratio;
    if (
      written.some(
        (other) => Math.abs(other.y - y) < height && Math.abs(other.x - x) < other.half + half,
      )
    )
      continue;
    written.push({ label, x, y, half });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
  return written.map(({ label, half }) => ({
    label,
    halfWidth: half / frame.scale,
    halfHeight: height / 2 / frame.scale,
  }));
}
