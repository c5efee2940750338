import { transfer } from 'comlink';
import { united } from '../geometry/boxes.ts';
import { boundsOf, outlineOf, type Box, type Shapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import type { Layout } from '../layout/layout.ts';
import { itemsIn } from '../geometry/items.ts';
import { fillOf, grainOf, type Fill } from '../picture/scene.ts';
import { boxOfTile, TILE_SIZE, TilePainter, type Rgb, type TilePlace } from '../picture/tile.ts';
import { expose } from './expose.ts';

/** How one layer is drawn. `hatch` is an SVG path on a square of `hatchSize` CSS pixels. */
export interface LayerStyle {
  key: string;
  colour: Rgb;
  hatch: string;
}

export interface LayersStyle {
  layers: LayerStyle[];
  hatchSize: number;
  /** Device pixels per CSS pixel. */
  ratio: number;
}

/** In CSS pixels. A layer whose typical shape is narrower is painted by coverage, without outlines. */
const FINE_GRAIN = 4;
/** Layers whose shapes are this many times as wide as the finest layer's, such as wells, are only outlined from afar. */
const COARSE = 8;
const OPACITY = { far: 0.16, fill: 0.05, hatch: 0.3, outline: 0.6, coarse: 0.4 };
const MAX_PATHS = 3000;

const painter = new TilePainter();
const canvas = new OffscreenCanvas(TILE_SIZE, TILE_SIZE);
const context = canvas.getContext('2d', { willReadFrequently: true })!;
let place: { layout: Layout; cell: string };
const flats = new Map<string, { fill: Fill; grain: number }>();

function flatOf(key: string): { fill: Fill; grain: number } {
  if (!flats.has(key)) {
    const shapes = flatten(place.layout, place.cell, [key]);
    flats.set(key, { fill: fillOf(shapes), grain: grainOf(shapes) });
  }
  return flats.get(key)!;
}

function hatchOf(
  { colour, hatch }: LayerStyle,
  { hatchSize, ratio }: LayersStyle,
  { column, row }: TilePlace,
): CanvasPattern {
  const size = Math.round(hatchSize * ratio);
  const square = new OffscreenCanvas(size, size).getContext('2d')!;
  square.scale(size / hatchSize, size / hatchSize);
  square.strokeStyle = `rgb(${colour})`;
  square.stroke(new Path2D(hatch));
  const pattern = context.createPattern(square.canvas, 'repeat')!;
  pattern.setTransform({ e: -(column * TILE_SIZE) % size, f: -(row * TILE_SIZE) % size });
  return pattern;
}

function pathOf(shapes: Shapes, items: number[], { column, row, scale }: TilePlace): Path2D {
  const path = new Path2D();
  for (const i of items) {
    const xy = outlineOf(shapes, i);
    // Ending on the first corner stands in for closePath, which slows as a path grows.
    for (let step = 0; step <= xy.length; step += 2) {
      const x = Math.round(xy[step % xy.length] * scale) - column * TILE_SIZE + 0.5;
      const y = Math.round(-xy[(step + 1) % xy.length] * scale) - row * TILE_SIZE + 0.5;
      path[step === 0 ? 'moveTo' : 'lineTo'](x, y);
    }
  }
  return path;
}

function paintTile(tile: TilePlace, style: LayersStyle): ImageBitmap {
  const layers = style.layers.map((layer) => ({ ...layer, ...flatOf(layer.key) }));
  const finest = Math.min(...layers.map(({ grain }) => grain));
  const isFine = (grain: number): boolean => grain * tile.scale >= FINE_GRAIN * style.ratio;
  const near = layers
    .filter(({ grain }) => isFine(grain))
    .map((layer) => ({ ...layer, items: itemsIn(layer.fill, boxOfTile(tile, 1)) }))
    .filter(({ items }) => items.length <= MAX_PATHS);
  const far = layers
    .filter(({ key }) => !near.some((layer) => layer.key === key))
    .map(({ fill, colour, grain }) => ({
      fill,
      colour,
      opacity: grain > COARSE * finest ? OPACITY.fill : OPACITY.far,
    }));
  context.putImageData(new ImageData(painter.paintLayers(far, tile), TILE_SIZE), 0, 0);
  for (const layer of near.filter(({ items }) => items.length > 0)) {
    const path = pathOf(layer.fill.shapes, layer.items, tile);
    const coarse = layer.grain > COARSE * finest;
    const strength = coarse ? OPACITY.coarse : 1;
    context.fillStyle = context.strokeStyle = `rgb(${layer.colour})`;
    context.globalAlpha = strength * OPACITY.outline;
    context.stroke(path);
    context.globalAlpha = strength * OPACITY.fill;
    context.fill(path);
    if (coarse && !isFine(finest)) continue;
    context.globalAlpha = strength * OPACITY.hatch;
    context.fillStyle = hatchOf(layer, style, tile);
    context.fill(path);
  }
  return canvas.transferToImageBitmap();
}

/** Paints the layers that are shown but not decomposed. */
const api = {
  load(layout: Layout, cell: string): void {
    place = { layout, cell };
    flats.clear();
  },

  boundsOf(keys: string[]): Box | null {
    const boxes = keys
      .flatMap((key) => [boundsOf(flatOf(key).fill.shapes)])
      .filter((box) => box !== null);
    return boxes.length > 0 ? boxes.reduce(united) : null;
  },

  paint(places: TilePlace[], style: LayersStyle): ImageBitmap[] {
    const bitmaps = places.map((tile) => paintTile(tile, style));
    return transfer(bitmaps, bitmaps);
  },
};

export type LayersApi = typeof api;
expose(api);
