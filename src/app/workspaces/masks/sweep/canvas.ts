import { boxAround, grown } from '../../../../geometry/boxes.ts';
import type { Box } from '../../../../geometry/shapes.ts';
import { instanceAt } from '../../../../layout/instances.ts';
import { boundsOfLayers } from '../../../../layout/layer-shapes.ts';
import { IDENTITY, placeCopy, transformPoint } from '../../../../layout/transform.ts';
import { drawPoints } from '../../../../patterns/matrix.ts';
import { pixelX, pixelY, type Frame } from '../../../canvas/frame.ts';
import { flyTo, useView } from '../../../canvas/view.ts';
import { fitted } from '../../../model/camera.ts';
import { useDocument } from '../../../model/document.ts';
import { clearSelection } from '../../../model/selection.ts';
import { createStore } from '../../../ui/store.ts';
import { useSweep } from './store.ts';

/** Round the structure that was last gone to. */
export const useVisited = createStore<{ box: Box | null }>(() => ({ box: null }));

export function goToPoint(n: number): void {
  const { instance, pattern } = useSweep.getState().placed!;
  const { cells, nmPerUnit } = useDocument.getState().layout;
  const points = drawPoints(pattern, nmPerUnit);
  const { instances } = cells[instance.cell];
  // Points that cannot be drawn have no cell.
  const index = points.slice(0, n).filter(({ shapes }) => shapes).length;
  const { shapes } = points[n];
  if (!shapes || index >= instances.cells.length) return;
  const transform = placeCopy(
    placeCopy(IDENTITY, instance, 0, 0),
    instanceAt(instances, index),
    0,
    0,
  );
  const [left, bottom, right, top] = boundsOfLayers(shapes)!;
  const corners = [
    { x: left, y: bottom },
    { x: right, y: top },
  ].map((corner) => transformPoint(transform, corner));
  const margin = Math.max(right - left, top - bottom) / 8;
  const box = grown(boxAround(corners.flatMap(({ x, y }) => [x, y])), margin);
  clearSelection();
  useVisited.setState({ box });
  flyTo(fitted(grown(box, margin), useView.getState().panes[0]));
}

export function drawVisited(frame: Frame): void {
  const { box } = useVisited.getState();
  if (!box) return;
  const { context, palette, ratio, scale } = frame;
  context.strokeStyle = palette.hand;
  context.lineWidth = 1.5 * ratio;
  context.setLineDash([5 * ratio, 4 * ratio]);
  context.strokeRect(
    pixelX(frame, box[0]),
    pixelY(frame, box[3]),
    (box[2] - box[0]) * scale,
    (box[3] - box[1]) * scale,
  );
}
