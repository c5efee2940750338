import type { Box } from '../../geometry/shapes.ts';
import { looseShapes } from '../../layout/items.ts';
import { edgesOf } from '../../layout/reshape.ts';
import { pixelX, pixelY, type Frame } from '../canvas/frame.ts';
import { writtenLabels } from '../canvas/labels.ts';
import { useEditor } from '../model/editor.ts';
import { selectedItems } from '../model/selection.ts';
import { selectionBox } from './select.ts';
import { useSketch } from './sketch.ts';
import { lineWithHandles } from './tools/points.ts';
import { stretchable } from './tools/stretch.ts';

/** In CSS pixels. */
const HANDLE = 6;
const MARGIN = 4;
/** With more points than this, their numbers are left out. */
export const MAX_LISTED_POINTS = 200;

/** What the selection can be dragged by, and frames round its labels and placed cells. */
export function drawHandles(frame: Frame): void {
  if (useSketch.getState().shape) return;
  const { context, palette, ratio } = frame;
  const { instances, labels } = selectedItems();
  context.strokeStyle = palette.hand;
  context.fillStyle = palette.background;
  context.lineWidth = 1.5 * ratio;
  const chosen = new Set(labels);
  for (const { label, halfWidth, halfHeight } of writtenLabels()) {
    const { x, y } = label;
    if (chosen.has(label))
      drawFrame(frame, [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]);
  }
  if (instances.length > 0) {
    context.setLineDash([5 * ratio, 4 * ratio]);
    drawFrame(frame, selectionBox());
    context.setLineDash([]);
  }
  if (useEditor.getState().tool === 'select') drawEdgeHandles(frame);
  if (useEditor.getState().tool === 'select' || useEditor.getState().listsPoints) drawPoints(frame);
}

function drawFrame(frame: Frame, [left, bottom, right, top]: Box): void {
  const { context, scale, ratio } = frame;
  const margin = MARGIN * ratio;
  context.strokeRect(
    pixelX(frame, left) - margin,
    pixelY(frame, top) - margin,
    (right - left) * scale + 2 * margin,
    (top - bottom) * scale + 2 * margin,
  );
}

function drawEdgeHandles(frame: Frame): void {
  const { context, camera, ratio } = frame;
  const side = HANDLE * ratio;
  for (const item of stretchable()) {
    const [shape] = looseShapes(item).values();
    for (const [x0, y0, x1, y1] of edgesOf(shape, 0)) {
      if (Math.hypot(x1 - x0, y1 - y0) * camera.scale < 3 * HANDLE) continue;
      const [x, y] = [
        pixelX(frame, (x0 + x1) / 2) - side / 2,
        pixelY(frame, (y0 + y1) / 2) - side / 2,
      ];
      context.fillRect(x, y, side, side);
      context.strokeRect(x, y, side, side);
    }
  }
}

function drawPoints(frame: Frame): void {
  const { context, camera, palette, ratio } = frame;
  const line = lineWithHandles(HANDLE / camera.scale);
  if (!line) return;
  const pixels = line.points.map(({ x, y }) => [pixelX(frame, x), pixelY(frame, y)]);
  if (!line.closed) {
    context.beginPath();
    for (const [x, y] of pixels) context.lineTo(x, y);
    context.stroke();
  }
  for (const [x, y] of pixels) {
    context.beginPath();
    context.arc(x, y, 0.6 * HANDLE * ratio, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
  if (!useEditor.getState().listsPoints || pixels.length > MAX_LISTED_POINTS) return;
  context.font = `600 ${11 * ratio}px Inter, sans-serif`;
  context.lineWidth = 3 * ratio;
  context.lineJoin = 'round';
  context.strokeStyle = palette.background;
  context.fillStyle = palette.ink;
  pixels.forEach(([x, y], n) => {
    context.strokeText(String(n + 1), x + HANDLE * ratio, y - HANDLE * ratio);
    context.fillText(String(n + 1), x + HANDLE * ratio, y - HANDLE * ratio);
  });
}
