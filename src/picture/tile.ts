import { isRectangle, outlineOf, type Box } from '../geometry/shapes.ts';
import { Coverage } from './coverage.ts';
import { itemsIn, type Items } from '../geometry/items.ts';
import type { Fill, CutKind, Scene } from './scene.ts';

export const TILE_SIZE = 256;

export type Rgb = readonly [number, number, number];

/** Tile (0, 0) has its top left corner at the origin; rows count downwards. */
export interface TilePlace {
  column: number;
  row: number;
  /** Pixels per database unit. */
  scale: number;
}

export interface TileStyle {
  /** Per fill of the scene; null hides it. */
  fills: (Rgb | null)[];
  /** Above 1, sparse shapes are painted stronger than their share of a pixel. */
  gain?: number;
  /** In drawing order; widths in pixels. */
  lines: { kind: CutKind; colour: Rgb; width: number }[];
}

/** Lines shorter than this many pixels thin out, so that a million of them tint but never hide. */
const FULL_LINE_LENGTH = 8;
const LINE_OPACITY = 0.75;
const THINNEST_LINE = 0.25;
const PIXELS = TILE_SIZE * TILE_SIZE;

/** Writes RGBA tiles, clear where there is nothing. Shapes smaller than a pixel give it their true share of colour. */
export class TilePainter {
  private readonly coverage = new Coverage(TILE_SIZE);
  private readonly covered = new Float32Array(PIXELS);
  /** Per pixel: red, green and blue weighted by coverage, then the coverage. */
  private readonly mix = new Float32Array(4 * PIXELS);

  paint(scene: Scene, place: TilePlace, style: TileStyle): Uint8ClampedArray<ArrayBuffer> {
    this.mix.fill(0);
    scene.fills.forEach((fill, i) => {
      const colour = style.fills[i];
      if (colour && this.coverFill(fill, place)) this.mixIn(colour, style.gain ?? 1);
    });
    this.limitCoverage();
    for (const { kind, colour, width } of style.lines) {
      const lines = scene.lines[kind];
      if (lines && this.coverLines(lines, place, width)) this.blend(colour, LINE_OPACITY);
    }
    return this.toPixels();
  }

  /** Layers lie over each other, each at most `opacity` strong. */
  paintLayers(
    layers: readonly { fill: Fill; colour: Rgb; opacity: number }[],
    place: TilePlace,
  ): Uint8ClampedArray<ArrayBuffer> {
    this.mix.fill(0);
    for (const { fill, colour, opacity } of layers)
      if (this.coverFill(fill, place)) this.blend(colour, opacity);
    return this.toPixels();
  }

  private coverFill(fill: Fill, place: TilePlace): boolean {
    const { scale } = place;
    const left = place.column * TILE_SIZE;
    const top = place.row * TILE_SIZE;
    const { quads, shapes } = fill;
    const items = itemsIn(fill, boxOfTile(place, 0));
    for (const i of items) {
      if (isRectangle(shapes, i)) {
        this.coverage.addRectangle(
          quads[4 * i] * scale - left,
          -quads[4 * i + 3] * scale - top,
          quads[4 * i + 2] * scale - left,
          -quads[4 * i + 1] * scale - top,
        );
      } else {
        const outline = outlineOf(shapes, i);
        const xy: number[] = [];
        for (let at = 0; at < outline.length; at += 2) {
          xy.push(outline[at] * scale - left, -outline[at + 1] * scale - top);
        }
        this.coverage.addPolygon(xy);
      }
    }
    return items.length > 0;
  }

  private coverLines(lines: Items, place: TilePlace, width: number): boolean {
    const { scale } = place;
    const { quads } = lines;
    const items = itemsIn(lines, boxOfTile(place, width));
    for (const i of items) {
      const x = quads[4 * i] * scale - place.column * TILE_SIZE;
      const y = -quads[4 * i + 1] * scale - place.row * TILE_SIZE;
      const dx = (quads[4 * i + 2] - quads[4 * i]) * scale;
      const dy = (quads[4 * i + 1] - quads[4 * i + 3]) * scale;
      const length = Math.sqrt(dx * dx + dy * dy);
      if (length === 0) continue;
      const half = (width / 2) * Math.min(1, Math.max(THINNEST_LINE, length / FULL_LINE_LENGTH));
      if (length < 1) {
        // Within a pixel only the area shows, and a rectangle is far quicker to add.
        const [midX, midY] = [x + dx / 2, y + dy / 2];
        this.coverage.addRectangle(midX - length / 2, midY - half, midX + length / 2, midY + half);
        continue;
      }
      const nx = (-dy / length) * half;
      const ny = (dx / length) * half;
      const [x1, y1] = [x + dx, y + dy];
      this.coverage.addPolygon([
        x + nx,
        y + ny,
        x1 + nx,
        y1 + ny,
        x1 - nx,
        y1 - ny,
        x - nx,
        y - ny,
      ]);
    }
    return items.length > 0;
  }

  /** Masks lie beside each other, so their shares add: none is drawn over another. */
  private mixIn([red, green, blue]: Rgb, gain: number): void {
    const { covered, mix } = this;
    this.coverage.drain(covered);
    for (let i = 0; i < PIXELS; i++) {
      const share = gain * covered[i];
      if (share === 0) continue;
      mix[4 * i] += share * red;
      mix[4 * i + 1] += share * green;
      mix[4 * i + 2] += share * blue;
      mix[4 * i + 3] += share;
    }
  }

  private limitCoverage(): void {
    const { mix } = this;
    for (let at = 0; at < mix.length; at += 4) {
      const total = mix[at + 3];
      if (total > 1) for (let part = at; part < at + 4; part++) mix[part] /= total;
    }
  }

  private blend([red, green, blue]: Rgb, opacity: number): void {
    const { covered, mix } = this;
    this.coverage.drain(covered);
    for (let i = 0; i < PIXELS; i++) {
      const share = opacity * covered[i];
      if (share < 0.002) continue;
      mix[4 * i] += share * (red - mix[4 * i]);
      mix[4 * i + 1] += share * (green - mix[4 * i + 1]);
      mix[4 * i + 2] += share * (blue - mix[4 * i + 2]);
      mix[4 * i + 3] += share * (1 - mix[4 * i + 3]);
    }
  }

  private toPixels(): Uint8ClampedArray<ArrayBuffer> {
    const { mix } = this;
    const pixels = new Uint8ClampedArray(4 * PIXELS);
    for (let at = 0; at < pixels.length; at += 4) {
      const share = mix[at + 3];
      if (share === 0) continue;
      pixels[at] = mix[at] / share;
      pixels[at + 1] = mix[at + 1] / share;
      pixels[at + 2] = mix[at + 2] / share;
      pixels[at + 3] = 255 * share;
    }
    return pixels;
  }
}

/** With `margin` pixels all round. */
export function boxOfTile({ column, row, scale }: TilePlace, margin: number): Box {
  return [
    (column * TILE_SIZE - margin) / scale,
    -((row + 1) * TILE_SIZE + margin) / scale,
    ((column + 1) * TILE_SIZE + margin) / scale,
    -(row * TILE_SIZE - margin) / scale,
  ];
}
