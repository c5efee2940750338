import type { PlacerName } from './methods.ts';
import { relocate } from './relocate.ts';
import { hasClash, hasSpareStitch, interleavings, reorderLane, swaps } from './reorder.ts';
import {
  eachLane,
  placeInTwoStages,
  placeLane,
  placeLanes,
  type Freedom,
  type Work,
} from './rows.ts';
import { colourLikeTypes, shareColourings } from './shared-colouring.ts';

const ROUNDS_AGAIN = 2;

export const PLACE_BY: Record<PlacerName, (work: Work) => Promise<void>> = {
  async reorder(work) {
    const freedom = { shift: work.maxShift };
    await placeLanes(work, freedom);
    // A row was placed against neighbours that have since moved.
    for (let round = 0; round < ROUNDS_AGAIN && work.crossings.length > 0; round++)
      await eachLane(work, 'Placing rows again', (lane) => {
        if (hasClash(lane.cells, work)) placeLane(lane, work, freedom);
      });
    await eachLane(work, 'Swapping', (lane) => reorderLane(lane, work, swaps, hasClash));
    await relocate(work, freedom);
    await eachLane(work, 'Interleaving', (lane) =>
      reorderLane(
        lane,
        work,
        interleavings,
        (cells) => hasSpareStitch(cells, work) || hasClash(cells, work),
      ),
    );
  },

  bounded: (work) => placeLanes(work, { shift: work.maxShift }),

  async exact(work) {
    await placeLanes(work, { shift: Infinity });
    await relocate(work, { shift: Infinity });
  },

  async 'two-stage'(work) {
    await eachLane(work, 'Placing rows', (lane) => placeInTwoStages(lane, work));
    await relocate(work, { shift: work.maxShift, allows: (cell, pose) => pose === cell.pose });
  },

  async 'per-type'(work) {
    const { colouringOf } = await shareColourings(work);
    const freedom: Freedom = {
      shift: Infinity,
      flips: false,
      allows: ({ kind }, { colouring }) => colouring === colouringOf.get(kind),
    };
    await placeLanes(work, freedom);
    await relocate(work, freedom);
  },

  async recolour(work) {
    await colourLikeTypes(work);
  },

  async spacer(work) {
    await placeLanes(work, { shift: 0, stay: true });
    await placeLanes(work, { shift: work.maxShift, stay: true });
  },
};
