import { boundsOf, isRectangle, pickShapes, shapeCount, type Box } from '../../geometry/shapes.ts';
import { itemsIn } from '../../geometry/items.ts';
import { fillOf, type Fill } from '../../picture/scene.ts';
import type { LocatorApi } from '../../workers/locator.worker.ts';
import { pathOf } from '../canvas/draw-paths.ts';
import { rectOf } from '../canvas/draw-shapes.ts';
import { addDrawing, withLayout } from '../canvas/drawings.ts';
import type { Frame } from '../canvas/frame.ts';
import { visibleBox } from '../model/camera.ts';
import { useDocument } from '../model/document.ts';
import { askLocator } from '../model/locator.ts';
import { showToast } from '../ui/notices.ts';
import { createStore } from '../ui/store.ts';

/** The net that is lit up, on all its layers. */
export const useNet = createStore<{ net: { name: string; fill: Fill } | null }>(() => ({
  net: null,
}));

/** In CSS pixels: no shape of the net is drawn smaller, so that it shows from afar. */
const LEAST_SIZE = 1.5;
const MAX_DRAWN = 100_000;

useDocument.subscribe((now, before) => {
  if (now.layout !== before.layout || now.cell !== before.cell) clearNet();
});
addDrawing(withLayout(drawNet), [useNet], 'still');

export function clearNet(): void {
  if (useNet.getState().net) useNet.setState({ net: null });
}

/** Returns the box round it. */
export async function lightNet(
  name: string,
  net: Parameters<LocatorApi['netShapes']>[0],
): Promise<Box | null> {
  const shapes = await askLocator((api) => api.netShapes(net));
  if (!shapes) return null;
  if (shapeCount(shapes) === 0) showToast(`Net ${name} has no metal.`);
  else useNet.setState({ net: { name, fill: fillOf(shapes) } });
  return boundsOf(shapes);
}

function drawNet(frame: Frame): void {
  const { net } = useNet.getState();
  if (!net) return;
  const { context, camera, pane, palette, ratio } = frame;
  context.fillStyle = `${palette.background}a8`;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.fillStyle = palette.hand;
  context.globalAlpha = 0.6;
  const area = visibleBox(camera, pane, 4);
  const { shapes } = net.fill;
  const seen = itemsIn(net.fill, area).slice(0, MAX_DRAWN);
  const polygons = seen.filter((i) => !isRectangle(shapes, i));
  context.fill(pathOf(frame, pickShapes(shapes, polygons), area));
  for (const i of seen) {
    if (!isRectangle(shapes, i)) continue;
    const [x, y, width, height] = rectOf(frame, shapes.boxes, 4 * i);
    context.fillRect(
      x,
      y,
      Math.max(width, LEAST_SIZE * ratio),
      Math.max(height, LEAST_SIZE * ratio),
    );
  }
}
