import { traceOutlines } from '../../geometry/merge.ts';
import { concatShapes, pickShapes, rectangles, type Shapes } from '../../geometry/shapes.ts';
import {
  boundsOfLayers,
  countOf,
  mapLayers,
  without,
  type LayerShapes,
} from '../../layout/layer-shapes.ts';
import type { Layout } from '../../layout/layout.ts';
import { shapesAt, shapesTouching } from '../../layout/pick.ts';
import { drawMask, pathOf } from '../canvas/draw-paths.ts';
import type { Frame } from '../canvas/frame.ts';
import { visibleBox } from '../model/camera.ts';
import { useDocument } from '../model/document.ts';
import { selections, useSelection } from '../model/selection.ts';
import { useSolving } from '../model/solving.ts';
import { drawHalo } from './draw-halo.ts';
import { shapesOn } from './shown.ts';
import { useSketch } from './sketch.ts';

/** A larger selection is shown by the box round it. */
const MAX_OUTLINED = 3000;
const MAX_WITH_HALO = 200;

const outlines = new WeakMap<LayerShapes, Shapes>();
/** The selection's mask, from 0, when the result last showed it; -1 if it is on none. */
let lastMask = -1;

/** The shapes in hand: selected, or about to be drawn. */
export function drawHand(frame: Frame): void {
  const { shape } = useSketch.getState();
  const { shapes, point } = useSelection.getState();
  const { layout, decomposition, quick } = useSolving.getState();
  // The result lags the hand by a solve, so until it arrives the change is painted here.
  const lags = (quick?.layout ?? layout) !== useDocument.getState().layout;
  if (lags && layout && !quick) veilVacated(frame, layout);
  if (shape) {
    drawHalo(frame, shape, shape);
    drawOutline(frame, shape, true);
  }
  if (!point) lastMask = -1;
  if (!point || shape) return;

  const count = countOf(shapes);
  if (count > MAX_OUTLINED)
    return drawOutline(frame, rectangles(Int32Array.from(boundsOfLayers(shapes)!)), true);
  const all = concatShapes([...shapes.values()]);
  const loops = outlines.get(shapes) ?? traceOutlines(all);
  outlines.set(shapes, loops);
  if (count <= MAX_WITH_HALO) drawHalo(frame, all, loops);

  const masks = quick ? quick.scene.fills.map((fill) => fill.shapes) : decomposition?.masks;
  if (!lags) lastMask = masks?.findIndex((mask) => shapesAt(mask, point).length > 0) ?? -1;
  const keepsMask = lags && lastMask >= 0 && count === 1;
  if (keepsMask) drawMask(frame, loops, visibleBox(frame.camera, frame.pane, 4), lastMask);
  drawOutline(frame, loops, lags && !keepsMask);
}

/** Fades the shapes that were in hand in the layout still shown, if they have since moved or gone. */
function veilVacated(frame: Frame, shown: Layout): void {
  const held = selections.get(shown)?.shapes;
  if (!held || countOf(held) > MAX_OUTLINED) return;
  const area = visibleBox(frame.camera, frame.pane, 4);
  const present = mapLayers(shapesOn([...held.keys()]), (all) =>
    pickShapes(all, shapesTouching(all, boundsOfLayers(held)!)),
  );
  const gone = concatShapes([...without(held, present).values()]);
  frame.context.fillStyle = `${frame.palette.background}cc`;
  frame.context.fill(pathOf(frame, traceOutlines(gone), area));
}

function drawOutline(frame: Frame, loops: Shapes, filled: boolean): void {
  const { context, camera, pane, palette, ratio } = frame;
  context.lineWidth = Math.round(2 * ratio);
  context.lineCap = 'square';
  const path = pathOf(frame, loops, visibleBox(camera, pane, 4), context.lineWidth);
  context.fillStyle = `${palette.hand}40`;
  context.strokeStyle = palette.hand;
  if (filled) context.fill(path);
  context.stroke(path);
}
