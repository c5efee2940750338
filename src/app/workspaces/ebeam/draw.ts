import type { Shots } from '../../../ebeam/fracture.ts';
import type { Place, Stencil } from '../../../ebeam/stencil/stencil.ts';
import { openingsOf } from '../../../ebeam/stencil/write.ts';
import { shapeCount, type Shapes } from '../../../geometry/shapes.ts';
import { shapesTouching } from '../../../layout/pick.ts';
import { drawMask, pathOf } from '../../canvas/draw-paths.ts';
import { pixelX, pixelY, type Frame } from '../../canvas/frame.ts';
import { visibleBox } from '../../model/camera.ts';

/** More outlines than this, in view, would slow a pan and show nothing. */
const MAX_DRAWN = 20_000;
/** In CSS pixels. */
const LABEL = { size: 11, room: 28 };

export function canDraw(masks: Shots[]): boolean {
  return masks.reduce((sum, { shots }) => sum + shapeCount(shots), 0) <= MAX_DRAWN;
}

/** Unless `filled`, the masks' own picture lies underneath, and outlines appear once few are in view. */
export function drawShots(frame: Frame, masks: Shots[], filled: boolean): void {
  const { context, camera, pane, palette, ratio, display } = frame;
  const area = visibleBox(camera, pane, 4);
  if (masks.reduce((sum, { shots }) => sum + shapesTouching(shots, area).length, 0) > MAX_DRAWN)
    return;
  masks.forEach(({ shots, slivers }, mask) => {
    if (display.hiddenMasks.includes(mask) || (pane.mask ?? mask) !== mask) return;
    if (filled) drawMask(frame, shots, area, mask);
    context.strokeStyle = context.fillStyle = palette.ink;
    context.lineWidth = Math.max(1, Math.round(ratio));
    context.stroke(pathOf(frame, shots, area, context.lineWidth));
    context.fill(pathOf(frame, slivers, area));
  });
}

export function stencilDrawing(
  stencil: Stencil,
  places: Place[],
  nmPerUnit: number,
): (frame: Frame) => void {
  const cells = places.filter(({ character }) => character.pattern);
  const patterns = openingsOf(cells, nmPerUnit);
  return (frame) => drawStencil(frame, stencil, places, patterns, nmPerUnit);
}

/** With too many `patterns` in view, each character is a solid box, like one that has no pattern. */
function drawStencil(
  frame: Frame,
  stencil: Stencil,
  places: Place[],
  patterns: Shapes,
  nmPerUnit: number,
): void {
  const { context, palette, ratio } = frame;
  const perNm = frame.scale / nmPerUnit;
  const rectOf = (
    x: number,
    y: number,
    width: number,
    height: number,
  ): [number, number, number, number] => [
    pixelX(frame, x / nmPerUnit),
    pixelY(frame, (y + height) / nmPerUnit),
    width * perNm,
    height * perNm,
  ];
  context.fillStyle = palette.masks[0];
  context.globalAlpha = 0.15;
  for (const { character, x, y } of places)
    context.fillRect(...rectOf(x, y, character.width, character.height));
  context.globalAlpha = 1;
  const area = visibleBox(frame.camera, frame.pane, 4);
  const isDetailed = shapeCount(patterns) > 0 && shapesTouching(patterns, area).length <= MAX_DRAWN;
  context.fillStyle = palette.maskOutlines[0];
  if (isDetailed) context.fill(pathOf(frame, patterns, area));
  context.font = `${LABEL.size * ratio}px Inter, sans-serif`;
  [context.textAlign, context.textBaseline] = ['center', 'middle'];
  for (const { character, x, y } of places) {
    const { name, width, height, left, right, bottom, top } = character;
    const [px, py, across, down] = rectOf(
      x + left,
      y + bottom,
      width - left - right,
      height - bottom - top,
    );
    context.fillStyle = palette.maskOutlines[0];
    if (!isDetailed) context.fillRect(px, py, across, down);
    const length = context.measureText(name).width;
    if (Math.min(across, down) < LABEL.room * ratio || length > across) continue;
    const [long, tall] = [length + 6 * ratio, 1.4 * LABEL.size * ratio];
    context.fillStyle = palette.background;
    if (isDetailed) {
      context.fillRect(px + (across - long) / 2, py + (down - tall) / 2, long, tall);
      context.fillStyle = palette.ink;
    }
    context.fillText(name, px + across / 2, py + down / 2);
  }
  context.strokeStyle = palette.ink;
  context.lineWidth = 2 * ratio;
  context.strokeRect(...rectOf(0, 0, stencil.width, stencil.height));
}
