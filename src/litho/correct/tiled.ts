// Corrects a large layer tile by tile. docs/printing.md describes the method.
import { fromBoxes, subtract, unite } from '../../geometry/booleans.ts';
import { BoxIndex } from '../../geometry/box-index.ts';
import { grown, holds, intersection, scaled } from '../../geometry/boxes.ts';
import {
  boxOf,
  concatShapes,
  isRectangle,
  pickShapes,
  rectangles,
  shapeCount,
  shiftShapes,
  type Box,
  type Shapes,
} from '../../geometry/shapes.ts';
import { hashOf } from '../../jobs/hash.ts';
import { InputError } from '../../jobs/input-error.ts';
import type { Run } from '../../jobs/run.ts';
import type { Task } from '../../jobs/task.ts';
import { gridOver, roundLength } from '../grid.ts';
import { finestPitch } from '../kernels.ts';
import { Cropper, indicesIn } from '../rects.ts';
import { tileStep } from '../tiling.ts';
import { CORRECT_MASK } from './correct-mask.ts';
import { cutTiles } from './cut-tiles.ts';
import { stepOf, unitsOf } from './fragments.ts';
import { MEND_REACH, mendMask } from './mask-faults.ts';
import type { MethodName, TileCounts } from './methods.ts';
import type { Corrected, Problem } from './problem.ts';

type Settings = Omit<Problem, 'target' | 'grid'>;

interface Tile {
  core: Box;
  /** In the layer's coordinates, cut to the core. */
  result?: Corrected;
}

/**
 * In pitches: the surroundings that are corrected with a tile, the dark rim beyond them, and how far
 * from a shape a correction may draw.
 */
const RIM = { shapes: 4.5, dark: 0.5, drawn: 3.5 };
/** A tile and its rim are this many of the imager's tiles a side. */
const IMAGER_TILES = 3;
const MOST_TILES = 10_000;

/** `area` is in database units. It may be larger than the masks. */
export async function correctInTiles(
  masks: readonly Shapes[],
  area: Box,
  method: MethodName,
  settings: Settings,
  run: Run,
): Promise<{ results: Corrected[]; counts: TileCounts }> {
  const { process, nmPerUnit, maskGrid, cleanUp } = settings;
  const pitch = finestPitch(process.nominal);
  const inUnits = (nm: number): number => Math.ceil(nm / nmPerUnit);
  const side = inUnits(
    IMAGER_TILES * tileStep(process.nominal) - 2 * (RIM.shapes + RIM.dark) * pitch,
  );
  if (Math.ceil((area[2] - area[0]) / side) * Math.ceil((area[3] - area[1]) / side) > MOST_TILES) {
    const most = Math.floor((Math.sqrt(MOST_TILES) * side * nmPerUnit) / 1000);
    throw new InputError(
      `At most ${most} × ${most} µm can be corrected at once with these optics. Choose a smaller region.`,
    );
  }
  run.expect(Infinity);
  run.report('Correcting', 0);

  // The clean-up snaps to the mask grid, so it may be moved only by whole steps of that grid.
  const step = cleanUp ? stepOf(maskGrid, nmPerUnit) : 1;
  const originOf = (core: Box): number[] => [0, 1].map((at) => step * Math.floor(core[at] / step));
  const localOf = (cropper: Cropper, core: Box): { target: Shapes; core: Box } => {
    const [x, y] = originOf(core);
    return {
      target: shiftShapes(unite(cropper.crop(grown(core, inUnits(RIM.shapes * pitch)))), -x, -y),
      core: [core[0] - x, core[1] - y, core[2] - x, core[3] - y],
    };
  };
  const alike = new Map<string, { cropper: Cropper; tiles: Tile[] }>();
  const layers: Tile[][] = [];
  for (const mask of masks) {
    const cropper = new Cropper(mask);
    const cores = cutTiles(cropper.regions.shapes, area, side, inUnits(RIM.drawn * pitch));
    layers.push(cores.map((core) => ({ core })));
    for (const tile of layers.at(-1)!) {
      const key = hashOf(localOf(cropper, tile.core));
      if (!alike.has(key)) alike.set(key, { cropper, tiles: [] });
      alike.get(key)!.tiles.push(tile);
      if (run.due) await run.pause();
    }
  }

  const groups = [...alike.values()];
  let done = 0;
  await run.share(CORRECT_TILE, {
    count: groups.length,
    inputOf: (n) =>
      run.over
        ? null
        : { method, settings, ...localOf(groups[n].cropper, groups[n].tiles[0].core) },
    take(result, n) {
      for (const tile of groups[n].tiles) {
        const [x, y] = originOf(tile.core);
        tile.result = mapMasks(result, (mask) => shiftShapes(mask, x, y));
      }
      run.report(`Correcting ${groups.length} tiles`, (0.95 * ++done) / groups.length);
    },
  });
  let skipped = 0;
  for (const { cropper, tiles } of groups) {
    for (const tile of tiles.filter(({ result }) => !result)) {
      tile.result = { mask: ownPart(cropper, tile.core) };
      skipped++;
    }
  }

  const rule = unitsOf(settings.maskRule, nmPerUnit);
  const results: Corrected[] = [];
  for (const tiles of layers) {
    if (rule > 0) await mendSeams(tiles, rule, run);
    const joined = (partOf: (result: Corrected) => Shapes): Shapes =>
      concatShapes(tiles.map(({ result }) => partOf(result!)));
    results.push({
      mask: joined(({ mask }) => mask),
      ...(cleanUp && { beforeCleanUp: joined(({ mask, beforeCleanUp = mask }) => beforeCleanUp) }),
    });
  }
  return { results, counts: { tiles: layers.flat().length, distinct: done, skipped } };
}

function mapMasks({ mask, beforeCleanUp }: Corrected, change: (mask: Shapes) => Shapes): Corrected {
  return { mask: change(mask), ...(beforeCleanUp && { beforeCleanUp: change(beforeCleanUp) }) };
}

function pickWhere(shapes: Shapes, isKept: (i: number) => boolean): Shapes {
  return pickShapes(shapes, [...Array(shapeCount(shapes)).keys()].filter(isKept));
}

/** Rectangles are cut to the core. A slanted shape goes whole to the tile that holds its first corner. */
function ownPart(cropper: Cropper, core: Box): Shapes {
  const parts = cropper.crop(core);
  const { starts, points } = parts;
  return pickWhere(
    parts,
    (i) => isRectangle(parts, i) || holds(core, points[starts[i]], points[starts[i] + 1]),
  );
}

/** Two tiles place an edge a little differently, which can leave a sliver or a slit where they meet. */
async function mendSeams(tiles: Tile[], rule: number, run: Run): Promise<void> {
  const index = new BoxIndex(Int32Array.from(tiles.flatMap(({ core }) => core)));
  for (const [n, { core }] of tiles.entries()) {
    const [left, bottom, right, top] = core;
    const seams: Box[] = [
      [left, bottom, left, top],
      [left, bottom, right, bottom],
    ];
    for (const seam of seams) {
      const within = grown(seam, 2 * rule);
      const strip = grown(within, (MEND_REACH.context + 1) * rule);
      const near = index.near(strip).map((i) => tiles[i]);
      const parts = near.map(({ result }) => cropStraight(result!.mask, strip));
      const before = concatShapes(parts);
      const after = mendMask(before, rule, within);
      if (after === before) continue;
      for (const { result, core: own } of near) {
        const { mask } = result!;
        const [boxes, slanted] = [true, false].map((wanted) =>
          pickWhere(mask, (i) => isRectangle(mask, i) === wanted),
        );
        const outside = subtract(boxes, rectangles(Int32Array.from(strip)));
        result!.mask = concatShapes([outside, cropStraight(after, own), slanted]);
      }
    }
    run.report('Joining the tiles', 0.95 + (0.05 * n) / tiles.length);
    if (run.due) await run.pause();
  }
}

function cropStraight(shapes: Shapes, window: Box): Shapes {
  const chosen = indicesIn(shapes.boxes, window).filter((i) => isRectangle(shapes, i));
  return fromBoxes(chosen.map((i) => intersection(boxOf(shapes, i), window)));
}

export const CORRECT_TILE: Task<
  { method: MethodName; settings: Settings; target: Shapes; core: Box },
  Corrected
> = {
  name: 'correct-tile',
  run({ method, settings, target, core }) {
    const pitch = finestPitch(settings.process.nominal);
    const frame = grown(scaled(core, settings.nmPerUnit), (RIM.shapes + RIM.dark) * pitch);
    const grid = gridOver(frame, roundLength(pitch / 5));
    const result = CORRECT_MASK.run({ method, problem: { ...settings, target, grid } });
    return mapMasks(result, (mask) => ownPart(new Cropper(mask), core));
  },
};
