import { contains } from '../../geometry/boxes.ts';
import type { Box } from '../../geometry/shapes.ts';
import { detailIn, type Detail } from '../../picture/detail.ts';
import { itemsIn } from '../../geometry/items.ts';
import { CUT_KINDS, type Scene } from '../../picture/scene.ts';
import { visibleBox } from '../model/camera.ts';
import { differsIn, serialOf } from '../model/scene-changes.ts';
import { drawLines, drawMask, pathOf } from './draw-paths.ts';
import { pixelX, pixelY, type Frame } from './frame.ts';
import { legibleEdges } from './legible-edges.ts';
import { cannotPaint, paintTiles } from './painter.ts';
import { showsMask } from './panes.ts';
import { fillColours, tileStyleOf } from './tile-style.ts';
import { Tiles } from './tiles.ts';

/** Shapes get outlines and hatches once they are this many CSS pixels wide. */
const FINE_GRAIN = 4.5;
/** Overlays reach full weight once shapes are this wide. */
const BOLD_GRAIN = 9;
const MAX_PATH_LINES = 6000;
/** Pixels merged beyond the view, so that a short pan needs no new merge. */
const DETAIL_MARGIN = 96;

/** On whole pixels, so that the two sides meet without a seam. */
function clipOf(frame: Frame, boxes: Box[], inside: boolean): Path2D {
  const path = new Path2D();
  if (!inside) path.rect(0, 0, frame.context.canvas.width, frame.context.canvas.height);
  for (const [left, bottom, right, top] of boxes) {
    const [x, y] = [Math.floor(pixelX(frame, left)) - 1, Math.floor(pixelY(frame, top)) - 1];
    path.rect(
      x,
      y,
      Math.ceil(pixelX(frame, right)) + 1 - x,
      Math.ceil(pixelY(frame, bottom)) + 1 - y,
    );
  }
  return path;
}

/** Draws a scene: as paths when little is in view, and otherwise from tiles. */
export class LayoutPicture {
  private readonly tiles = new Map<number | null, Tiles>();
  private merged: { scene: Scene; detail: Detail } | null = null;
  private patched: LayoutPicture | undefined;
  private readonly gain: number;

  /** `gain` is that of `TileStyle`. */
  constructor(gain = 1) {
    this.gain = gain;
  }

  /** Inside the boxes of `patch`, its scene is drawn instead. Returns whether what it drew is final. */
  draw(frame: Frame, scene: Scene | null, patch?: { scene: Scene; boxes: Box[] } | null): boolean {
    if (!scene?.bounds) return true;
    if (patch) {
      const within = (inside: boolean, draw: () => boolean): boolean => {
        frame.context.save();
        frame.context.clip(clipOf(frame, patch.boxes, inside), 'evenodd');
        const final = draw();
        frame.context.restore();
        return final;
      };
      within(true, () => (this.patched ??= new LayoutPicture()).drawAsPaths(frame, patch.scene));
      return within(false, () => this.draw(frame, scene));
    }
    if (this.drawAsPaths(frame, scene)) return true;
    const tiles = this.tiles.get(frame.pane.mask) ?? new Tiles();
    this.tiles.set(frame.pane.mask, tiles);
    const style = { ...tileStyleOf(frame, scene, 0.6 * frame.ratio), gain: this.gain };
    return tiles.draw(frame, {
      bounds: scene.bounds,
      look: JSON.stringify(style),
      serial: serialOf(scene),
      failed: cannotPaint(scene),
      differsIn: (earlier, area) => differsIn(scene, earlier, area),
      paint: (places, take) => paintTiles(scene, places, style, take),
    });
  }

  /** Drops the pictures that would otherwise stand in while a different layout is painted. */
  forget(): void {
    for (const tiles of this.tiles.values()) tiles.clear();
    this.tiles.clear();
    this.merged = null;
  }

  private drawAsPaths(frame: Frame, scene: Scene): boolean {
    const { context, camera, pane, display } = frame;
    const area = visibleBox(camera, pane, 4);
    const detail = this.detailOf(frame, scene, area);
    if (!detail) return false;
    const overlays = CUT_KINDS.flatMap((kind) => {
      const lines = display.overlays[kind] && scene.lines[kind];
      return lines ? [{ kind, quads: lines.quads, items: itemsIn(lines, area) }] : [];
    });
    if (overlays.reduce((sum, { items }) => sum + items.length, 0) > MAX_PATH_LINES) return false;

    const grain = scene.grain * camera.scale;
    const colours = fillColours(frame, scene);
    const isShown = (mask: number): boolean => scene.coloured && showsMask(pane, display, mask);
    const ghostsFirst = [...colours.keys()].toSorted((a, b) => +isShown(a) - +isShown(b));
    for (const i of ghostsFirst) {
      const colour = colours[i];
      if (isShown(i) && grain >= FINE_GRAIN) {
        drawMask(frame, detail.outlines[i], area, i);
      } else if (colour) {
        context.fillStyle = colour;
        context.fill(pathOf(frame, detail.outlines[i], area));
      }
    }
    const weight = Math.min(1, Math.max(0.4, grain / BOLD_GRAIN));
    for (const [kind, quads] of legibleEdges(scene, display, camera.scale, detail.area))
      drawLines(
        frame,
        kind,
        quads,
        Array.from({ length: quads.length / 4 }, (_, i) => i),
        1,
      );
    for (const { kind, quads, items } of overlays) drawLines(frame, kind, quads, items, weight);
    return true;
  }

  private detailOf({ camera, pane }: Frame, scene: Scene, area: Box): Detail | null {
    const { merged } = this;
    if (merged?.scene === scene && contains(merged.detail.area, area)) return merged.detail;
    const detail = detailIn(scene, visibleBox(camera, pane, DETAIL_MARGIN));
    this.merged = detail && { scene, detail };
    return detail;
  }
}
