import { pathOf } from '../canvas/draw-paths.ts';
import type { Frame } from '../canvas/frame.ts';
import { styleOfLayer } from '../canvas/layer-style.ts';
import { strokeRimmed } from '../canvas/primitives.ts';
import { visibleBox } from '../model/camera.ts';
import { useDocument } from '../model/document.ts';
import { flatLayer } from '../model/flat.ts';
import { addedKeys } from './shown.ts';

/** A layer with more shapes is left under the masks, with those of the file. */
const MAX_SHAPES = 5000;

/** Over the masks, so that a via shows on its wire. */
export function drawAddedLayers(frame: Frame): void {
  const document = useDocument.getState();
  const { context, camera, pane } = frame;
  for (const key of pane.title === undefined ? addedKeys() : []) {
    if ((document.counts.get(key) ?? 0) > MAX_SHAPES) continue;
    const { colour } = styleOfLayer(document.layout, key);
    const path = pathOf(frame, flatLayer(document, key), visibleBox(camera, pane, 4));
    context.fillStyle = `${colour}66`;
    context.fill(path);
    strokeRimmed(frame, path, colour, 1.25);
  }
}
