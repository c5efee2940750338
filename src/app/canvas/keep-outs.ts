import type { Decomposition } from '../../decompose/decomposition.ts';
import { grown } from '../../geometry/boxes.ts';
import { boxOf, type Box, type Shapes } from '../../geometry/shapes.ts';
import { itemsIn, type Items } from '../../geometry/items.ts';
import { visibleBox, type Camera } from '../model/camera.ts';
import type { Display } from '../model/display.ts';
import { useSolving } from '../model/solving.ts';
import { pixelX, pixelY, type Frame } from './frame.ts';
import type { MaskPane } from './panes.ts';

/** In CSS pixels. Smaller keep-outs, or more of them, would only clutter the view. */
const MIN_SIDE = 7;
const MAX_DRAWN = 2000;

const searched = new WeakMap<Shapes, Items>();

/** The boxes in view that no stitch may enter, margin included, if the view is close enough to read them. */
export function keepOutsIn(
  { keepOut, rules }: Decomposition,
  camera: Camera,
  pane: MaskPane,
  display: Display,
): Box[] {
  if (!keepOut || !rules.stitches || !display.overlays.keepOuts) return [];
  const margin = rules.keepOutMargin ?? 0;
  if (!searched.has(keepOut)) searched.set(keepOut, { quads: keepOut.boxes });
  const inView = itemsIn(
    searched.get(keepOut)!,
    visibleBox(camera, pane, margin * camera.scale),
    MAX_DRAWN,
  );
  if (inView.length > MAX_DRAWN) return [];
  return inView
    .map((i) => grown(boxOf(keepOut, i), margin))
    .filter(
      ([left, bottom, right, top]) =>
        Math.max(right - left, top - bottom) * camera.scale >= MIN_SIDE,
    );
}

/** A crossed box, as path data. */
export function crossedBox(x0: number, y0: number, x1: number, y1: number): string {
  return `M${x0} ${y0}H${x1}V${y1}H${x0}V${y0}L${x1} ${y1}M${x1} ${y0}L${x0} ${y1}`;
}

export function drawKeepOuts(frame: Frame): void {
  const { decomposition } = useSolving.getState();
  if (!decomposition) return;
  const { context, camera, pane, display, palette, ratio } = frame;
  const boxes = keepOutsIn(decomposition, camera, pane, display).map(([left, bottom, right, top]) =>
    crossedBox(
      pixelX(frame, left),
      pixelY(frame, top),
      pixelX(frame, right),
      pixelY(frame, bottom),
    ),
  );
  context.strokeStyle = palette.conflictEdge;
  context.globalAlpha = 0.7;
  context.lineWidth = ratio;
  context.stroke(new Path2D(boxes.join('')));
}
