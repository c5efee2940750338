import type { Point } from '../../geometry/shapes.ts';
import { pixelX, pixelY, type Frame } from '../canvas/frame.ts';
import { formatNumber } from '../controls/format.ts';
import { inNanometres } from './sizes.ts';
import { useSketch } from './sketch.ts';

/** Snap guides, the box being dragged out, the corners clicked and the ruler. */
export function drawSketch(frame: Frame): void {
  const { context, palette, ratio } = frame;
  const { points, aim, box, guides, ruler } = useSketch.getState();
  context.fillStyle = `${palette.hand}66`;
  if (guides.x !== undefined)
    context.fillRect(Math.round(pixelX(frame, guides.x)), 0, 1, context.canvas.height);
  if (guides.y !== undefined)
    context.fillRect(0, Math.round(pixelY(frame, guides.y)), context.canvas.width, 1);
  context.strokeStyle = palette.hand;
  context.lineWidth = ratio;
  if (box) {
    const path = new Path2D();
    path.rect(
      pixelX(frame, box[0]),
      pixelY(frame, box[3]),
      (box[2] - box[0]) * frame.scale,
      (box[3] - box[1]) * frame.scale,
    );
    context.fillStyle = `${palette.hand}1f`;
    context.fill(path);
    context.stroke(path);
  }
  for (const point of aim ? [...points, aim] : points) drawDot(frame, point, palette.hand);
  if (ruler) drawRuler(frame, ...ruler);
}

export function rulerLength(from: Point, to: Point): string {
  const nm = inNanometres(Math.hypot(to.x - from.x, to.y - from.y));
  return `${formatNumber(Math.round(100 * nm) / 100)} nm`;
}

function drawDot(frame: Frame, { x, y }: Point, colour: string): void {
  const { context, ratio } = frame;
  context.beginPath();
  context.arc(pixelX(frame, x), pixelY(frame, y), 3 * ratio, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}

function drawRuler(frame: Frame, from: Point, to: Point): void {
  const { context, palette, ratio } = frame;
  const [x0, y0, x1, y1] = [
    pixelX(frame, from.x),
    pixelY(frame, from.y),
    pixelX(frame, to.x),
    pixelY(frame, to.y),
  ];
  context.strokeStyle = palette.ink;
  context.lineWidth = 1.5 * ratio;
  context.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
  for (const end of [from, to]) drawDot(frame, end, palette.ink);
  const upright = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  drawLabel(
    frame,
    rulerLength(from, to),
    (x0 + x1) / 2 + (upright ? 40 * ratio : 0),
    (y0 + y1) / 2 - (upright ? 0 : 18 * ratio),
  );
}

/** Centred on a point in device pixels. */
export function drawLabel(
  { context, palette, ratio }: Frame,
  text: string,
  x: number,
  y: number,
): void {
  context.font = `600 ${12 * ratio}px Inter, sans-serif`;
  context.textAlign = 'center';
  const width = context.measureText(text).width + 12 * ratio;
  context.beginPath();
  context.roundRect(x - width / 2, y - 10 * ratio, width, 20 * ratio, 5 * ratio);
  context.fillStyle = palette.ink;
  context.fill();
  context.fillStyle = palette.background;
  context.fillText(text, x, y + 4 * ratio);
}
