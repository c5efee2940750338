import { grown } from '../geometry/boxes.ts';
import { findRegions } from '../geometry/regions.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { Task } from '../jobs/task.ts';
import { correctQuickly } from '../litho/correct/correct.ts';
import { findDefects, mergeFindings, type Defect } from '../litho/defects.ts';
import { gridOver, paintLabels, roundLength } from '../litho/grid.ts';
import { brightest, Imager } from '../litho/imager.ts';
import { finestPitch } from '../litho/kernels.ts';
import type { Process } from '../litho/process.ts';
import { rectsOf, rectsOfFeatures } from '../litho/rects.ts';
import { areaOf } from '../litho/simulate.ts';
import { tilesAlong } from '../litho/tiling.ts';

interface Exposure {
  masks: Shapes[];
  target: Shapes;
  nmPerUnit: number;
  process: Process;
  quickOpc: boolean;
}

/** With 193 nm immersion light, this is about 5 × 5 µm. */
const MOST_TILES = 9;

/** The kinds of defect in one structure's print, at nominal dose and focus. Null if it is too large. */
export const PRINT_POINT: Task<Exposure, { defects: Defect['kind'][] | null }> = {
  name: 'print-point',
  run({ process, quickOpc, ...job }) {
    const { nominal, threshold } = process;
    const pitch = finestPitch(nominal);
    const area = areaOf(job, pitch / 2);
    const tiles = tilesAlong(nominal, area[2] - area[0]) * tilesAlong(nominal, area[3] - area[1]);
    if (tiles > MOST_TILES) return { defects: null };
    const grid = gridOver(area, roundLength(pitch / 20));
    const imager = new Imager(nominal, grid);
    const images = (quickOpc ? correctQuickly(job, process) : job.masks).map((mask) =>
      imager.image(nominal, imager.spectraOfRects(rectsOf(mask, job.nmPerUnit))),
    );
    const { rects, featureOf } = rectsOfFeatures(findRegions(job.target), job.nmPerUnit);
    const labels = paintLabels(rects, grid, featureOf);
    const found = findDefects(
      { grid, image: brightest(images), threshold },
      labels,
      grown(area, pitch),
    );
    const kinds = mergeFindings([found]).map(({ kind }) => kind);
    // A feature may be too small to cover the middle of any pixel.
    if (found.printedFeatures.length < new Set(featureOf).size) kinds.push('missing');
    return { defects: [...new Set(kinds)] };
  },
};
