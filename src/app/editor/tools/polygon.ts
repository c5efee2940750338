import { Pentagon } from 'lucide-react';
import { findRegions, regionCount } from '../../../geometry/regions.ts';
import type { Point } from '../../../geometry/shapes.ts';
import { polygonThrough } from '../../../layout/reshape.ts';
import { say } from '../../model/editor.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { addItems, drawnShapes } from '../edit.ts';
import { clearSketch, useSketch } from '../sketch.ts';
import { snapPoint } from '../snap.ts';
import type { Tool } from './tool.ts';

function hover(pointer: Pointer): string {
  const { points } = useSketch.getState();
  const aim = snapPoint(pointer);
  useSketch.setState({ aim, shape: points.length > 0 ? polygonThrough([...points, aim]) : null });
  return 'crosshair';
}

function tap(pointer: Pointer): void {
  const { points } = useSketch.getState();
  const corner = snapPoint(pointer);
  const isHere = ({ x, y }: Point): boolean =>
    Math.hypot(x - corner.x, y - corner.y) < pointer.reach;
  if (points.length > 0 && (isHere(points[0]) || isHere(points.at(-1)!))) return finish();
  useSketch.setState({ points: [...points, corner] });
  hover(pointer);
}

function finish(): void {
  const { points } = useSketch.getState();
  if (points.length === 0) return;
  const polygon = polygonThrough(points);
  if (regionCount(findRegions(polygon)) === 0)
    return say('A polygon needs three corners that are not in line.');
  addItems(drawnShapes(polygon));
  clearSketch();
}

export const polygonTool: Tool = {
  label: 'Polygon',
  icon: Pentagon,
  key: 'P',
  hint: 'Click each corner, and end on the first, with a double click or with Enter.',
  hover,
  tap,
  doubleTap: finish,
  finish,
  drag(from) {
    if (useSketch.getState().points.length === 0) tap(from);
    return { move: hover, end: tap, keepsSketch: true };
  },
};
