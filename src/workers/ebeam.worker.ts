import { fracture, type Shots } from '../ebeam/fracture.ts';
import { SHOT_METHODS, type ShotMethod } from '../ebeam/shot-methods.ts';
import { charactersOfCells } from '../ebeam/stencil/from-cells.ts';
import { planStencil } from '../ebeam/stencil/plan.ts';
import { readCharacters } from '../ebeam/stencil/read.ts';
import type { Place, Stencil } from '../ebeam/stencil/stencil.ts';
import { planLayout } from '../ebeam/stencil/write.ts';
import { writeGdsii } from '../formats/gdsii/write.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { createCell, createLayout } from '../layout/layout.ts';
import { expose } from './expose.ts';
import { moved } from './transfer.ts';

/** Nothing here listens for a cancel: the page ends a worker whose answer it no longer wants. */
const api = {
  /** Per method, each mask's shots. */
  fracture(masks: Shapes[], sliver: number, maxShot: number): Record<ShotMethod, Shots[]> {
    const all = masks.map((mask) => fracture(mask, SHOT_METHODS, sliver, maxShot));
    const [rectangles, merged, direct] = SHOT_METHODS.map((_, m) => all.map((shots) => shots[m]));
    return moved({ rectangles, merged, direct });
  },

  /** Mask n is on datatype n, and each shot is one polygon. */
  writeShots(lists: Shapes[], layer: number, nmPerUnit: number): Blob {
    const shapes = new Map(lists.map((shots, n) => [`${layer}/${n + 1}`, shots]));
    return new Blob([
      writeGdsii(createLayout('SHOTS', nmPerUnit, [createCell('SHOTS', { shapes })])),
    ]);
  },

  writePlan(stencil: Stencil, places: Place[], nmPerUnit: number): Blob {
    return new Blob([writeGdsii(planLayout(stencil, places, nmPerUnit))]);
  },

  readCharacters,
  charactersOfCells,
  planStencil,
};

export type EbeamApi = typeof api;
expose(api);
