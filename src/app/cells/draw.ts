import { traceOutlines } from '../../geometry/merge.ts';
import { pickShapes, type Box, type Shapes } from '../../geometry/shapes.ts';
import { shapesTouching } from '../../layout/pick.ts';
import { visibleBox } from '../canvas/camera.ts';
import { drawMask } from '../canvas/draw-paths.ts';
import { pixelX, pixelY, type Frame } from '../canvas/frame.ts';
import { useCellResults, useCells } from './store.ts';

export const PANES = ['Before', 'After'];

/** Shapes in view: up to so many are merged and hatched, and up to so many are drawn at all. */
const MOST = { merged: 4000, drawn: 40_000 };

/** The radius of a conflict's mark, in CSS pixels. */
const DOT = { near: 6, far: 2.5 };

export function drawCells(frame: Frame): void {
  const { exhibit, placed } = useCellResults.getState();
  const { view, held } = useCells.getState();
  const { context, palette, ratio } = frame;
  if (placed) {
    const { masks, movers, between, native } =
      frame.pane.title === PANES[0] ? placed.before : placed.after;
    const drawn = drawMasks(frame, masks);
    context.fillStyle = palette.uncoloured;
    for (let at = 0; !drawn && at < placed.unmoved.length; at += 4)
      context.fillRect(...rectOf(frame, placed.unmoved, at));
    context.strokeStyle = context.fillStyle = palette.hand;
    context.lineWidth = 1.5 * ratio;
    for (let at = 0; at < movers.length; at += 4)
      context[drawn ? 'strokeRect' : 'fillRect'](...rectOf(frame, movers, at));
    if (drawn) drawConflicts(frame, native, false);
    drawConflicts(frame, between, true, drawn ? DOT.near : DOT.far);
  } else if (exhibit) {
    drawMasks(frame, exhibit.masks);
    context.font = `${12 * ratio}px ${getComputedStyle(document.body).fontFamily}`;
    exhibit.cells.forEach(({ label, box, under }, i) => {
      const inHand = view === 'sandbox' && i === held;
      const [x, y, width, height] = rectOf(frame, box);
      context.strokeStyle = context.fillStyle = inHand ? palette.hand : palette.ink;
      context.lineWidth = (inHand ? 3 : 1) * ratio;
      context.strokeRect(x, y, width, height);
      const baseline = under ? y + (15 * height) / 14 + 14 * ratio : y - height / 14 - 4 * ratio;
      context.fillText(label, x, baseline, Math.max(width, 48 * ratio));
    });
    drawConflicts(frame, exhibit.conflicts, true);
  }
}

function rectOf(frame: Frame, boxes: ArrayLike<number>, at = 0): [number, number, number, number] {
  const [width, height] = [boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]];
  return [
    pixelX(frame, boxes[at]),
    pixelY(frame, boxes[at + 3]),
    width * frame.scale,
    height * frame.scale,
  ];
}

/** Returns whether they were few enough to draw. */
function drawMasks(frame: Frame, masks: Shapes[]): boolean {
  const area: Box = visibleBox(frame.camera, frame.pane, 8);
  const seen = masks.map((shapes) => shapesTouching(shapes, area));
  const count = seen.reduce((sum, { length }) => sum + length, 0);
  if (count > MOST.drawn) return false;
  masks.forEach((shapes, m) => {
    if (count <= MOST.merged)
      return drawMask(frame, traceOutlines(pickShapes(shapes, seen[m])), area, m);
    frame.context.fillStyle = frame.palette.masks[m];
    for (const i of seen[m]) frame.context.fillRect(...rectOf(frame, shapes.boxes, 4 * i));
  });
  return true;
}

function drawConflicts(frame: Frame, gaps: number[], solid: boolean, radius = DOT.near): void {
  const { context, palette, ratio } = frame;
  context.fillStyle = palette.conflict;
  context.strokeStyle = solid ? palette.onConflict : palette.conflict;
  context.lineWidth = (radius / 4) * ratio;
  for (let at = 0; at < gaps.length; at += 4) {
    const [x, y] = [(gaps[at] + gaps[at + 2]) / 2, (gaps[at + 1] + gaps[at + 3]) / 2];
    context.beginPath();
    context.arc(pixelX(frame, x), pixelY(frame, y), radius * ratio, 0, 2 * Math.PI);
    if (solid) context.fill();
    context.stroke();
  }
}
