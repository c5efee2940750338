import { transfer } from 'comlink';
import type { Items } from '../geometry/items.ts';
import type { CutKind, Scene } from '../picture/scene.ts';
import { TILE_SIZE, TilePainter, type TilePlace, type TileStyle } from '../picture/tile.ts';
import { expose } from './expose.ts';

const painter = new TilePainter();
let scene: Scene;

/** A scene's lines arrive only once they are to be shown. */
const api = {
  begin(withoutLines: Scene): void {
    scene = withoutLines;
  },

  addLines(kind: CutKind, lines: Items): void {
    scene.lines[kind] = lines;
  },

  async paint(places: TilePlace[], style: TileStyle): Promise<ImageBitmap[]> {
    const bitmaps = await Promise.all(
      places.map((place) =>
        createImageBitmap(new ImageData(painter.paint(scene, place, style), TILE_SIZE)),
      ),
    );
    return transfer(bitmaps, bitmaps);
  },
};

export type PainterApi = typeof api;
expose(api);
