import type { Structure } from './structure.ts';
import { cellRow } from './structures/cell-row.ts';
import { clique } from './structures/clique.ts';
import { combSerpentine } from './structures/comb-serpentine.ts';
import { elbows } from './structures/elbows.ts';
import { grating } from './structures/grating.ts';
import { hexagonalVias } from './structures/hexagonal-vias.ts';
import { isolatedLine } from './structures/isolated-line.ts';
import { linesWithCuts } from './structures/lines-with-cuts.ts';
import { oddCycle } from './structures/odd-cycle.ts';
import { randomTracks } from './structures/random-tracks.ts';
import { squareVias } from './structures/square-vias.ts';
import { staggeredEnds } from './structures/staggered-ends.ts';
import { staggeredVias } from './structures/staggered-vias.ts';
import { stitchOverlap } from './structures/stitch-overlap.ts';
import { tShape } from './structures/t-shape.ts';
import { threeBars } from './structures/three-bars.ts';
import { tipToSide } from './structures/tip-to-side.ts';
import { tipToTip } from './structures/tip-to-tip.ts';
import { uShape } from './structures/u-shape.ts';
import { vernier } from './structures/vernier.ts';

/** By name, in the gallery's order. */
export const STRUCTURES: ReadonlyMap<string, Structure> = new Map(
  Object.entries({
    grating,
    'isolated-line': isolatedLine,
    'three-bars': threeBars,
    'tip-to-tip': tipToTip,
    'tip-to-side': tipToSide,
    'staggered-ends': staggeredEnds,
    elbows,
    't-shape': tShape,
    'u-shape': uShape,
    'comb-serpentine': combSerpentine,
    'square-vias': squareVias,
    'staggered-vias': staggeredVias,
    'hexagonal-vias': hexagonalVias,
    'odd-cycle': oddCycle,
    clique,
    'stitch-overlap': stitchOverlap,
    vernier,
    'lines-with-cuts': linesWithCuts,
    'random-tracks': randomTracks,
    'cell-row': cellRow,
  }),
);
