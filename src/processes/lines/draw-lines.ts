import type { Prepared } from '../../decompose/decomposition.ts';
import { fromBoxes, unite } from '../../geometry/booleans.ts';
import { boxAround } from '../../geometry/boxes.ts';
import type { Box } from '../../geometry/shapes.ts';
import type { Run } from '../../jobs/run.ts';
import { toCoordinate } from '../../layout/units.ts';
import { reachOf } from '../../rules/reach.ts';
import type { Drawn } from '../patterned.ts';
import { DEFAULT_CUT_MASKS, type ProcessRules } from '../table.ts';
import { LineEnds } from './line-ends.ts';
import { placeCuts } from './place-cuts.ts';
import { findTracks, levelled, type Tracks } from './tracks.ts';

/** The narrowest gap between line ends, kept between one and two line widths. */
function usualCutLength({ wires, width }: Tracks): number {
  const gaps = wires.flatMap((track) => track.slice(1).map(([from], n) => from - track[n][1]));
  return Math.max(
    width,
    gaps.reduce((least, gap) => Math.min(least, gap), 2 * width),
  );
}

/** SADP or SAQP makes a line on every track, and cut masks make the line ends. */
export async function drawLines(
  { features, rules, graph }: Prepared,
  asked: ProcessRules,
  run: Run,
): Promise<Drawn> {
  const tracks = findTracks(features, asked);
  const { upright, width, pitch, origin } = tracks;
  const cutLength = Math.floor(asked.cutLength ?? usualCutLength(tracks));
  const [cutMasks, distance] = [asked.cutMasks ?? DEFAULT_CUT_MASKS, reachOf(rules)];
  const cuts = await placeCuts(
    new LineEnds(tracks, { masks: cutMasks, length: cutLength, distance }),
    run,
  );

  const isQuadruple = asked.name === 'saqp-lines';
  const perMandrel = isQuadruple ? 4 : 2;
  const mandrels = Math.ceil(tracks.wires.length / perMandrel);
  const gap = pitch - width;
  const across = (from: number, to: number, first: number, last: number): Box => [
    from,
    origin + first * pitch - (gap >> 1),
    to,
    origin + (last + 1) * pitch - (gap >> 1),
  ];
  // Spacers go round the ends of the mandrels. A bar of the first cut mask takes those loops away.
  const [low, high] = cuts.reduce(
    ([from, to], cut) => [Math.min(from, cut.from), Math.max(to, cut.to)],
    [Infinity, -Infinity],
  );
  const [start, end] = [low - Math.ceil(distance), high + Math.ceil(distance)];
  const bar = 4 * pitch;
  const bars =
    mandrels > 0
      ? [start - bar, end].map((from) => across(from, from + bar, -1, mandrels * perMandrel))
      : [];
  const inset = isQuadruple ? pitch + (pitch >> 1) : pitch;
  const mandrel = Array.from({ length: mandrels }, (_, n): Box => {
    const side = origin + n * perMandrel * pitch + (isQuadruple ? pitch : width);
    return [start - inset, side, end + inset, side + (isQuadruple ? pitch + width : gap)];
  });
  const cutBoxes = Array.from({ length: cutMasks }, (_, mask) => [
    ...cuts
      .filter((cut) => cut.mask === mask)
      .map(({ from, to, first, last }) => across(from, to, first, last)),
    ...(mask === 0 ? bars : []),
  ]);
  return {
    process: { ...asked, spacerWidth: width, pitch, cutLength, cutMasks },
    colouring: new Uint8Array(graph.pins.length),
    masks: [mandrel, ...cutBoxes].map((boxes) =>
      unite(fromBoxes(boxes.map((box) => levelled(boxAround(box.map(toCoordinate)), upright)))),
    ),
  };
}
