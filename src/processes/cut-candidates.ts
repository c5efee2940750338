import type { Prepared } from '../decompose/decomposition.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { piecesOfFeature } from '../decompose/parts/places.ts';
import { boxesOf, fromBoxes, unite } from '../geometry/booleans.ts';
import { BoxIndex } from '../geometry/box-index.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { boxArea, facing, gapsBetween, intersection, united } from '../geometry/boxes.ts';
import { gapSquared } from '../geometry/distance.ts';
import { regionOfShapes } from '../geometry/regions.ts';
import { boxOf, type Box } from '../geometry/shapes.ts';
import type { Edge } from '../optimize/network.ts';
import { reachOf } from '../rules/reach.ts';
import { edgesByPair, pairKey } from './colouring.ts';
import { findMaskFaults } from './mask-rules.ts';

/** Two near features can print as one, with the metal between them cut away afterwards. */
export interface Cut {
  pair: number;
  /** What is filled, and then cut. */
  boxes: Box[];
  /** The length of wire edge that the cut forms. */
  length: number;
  /** The pieces that the fill touches. */
  feet: number[];
  /** The pieces of other features that are near the fill. */
  near: number[];
}

export interface CutRules {
  /** The longest edge that one box may run along. */
  longest: number;
  /** The min width of a mask: a box runs at least this far along each of its features. */
  grip: number;
  /** The least gap from a fill to any third feature. */
  clearance: number;
}

/** At most one cut a pair: across every stretch where the two face each other, or else the smaller box at a corner. One that is too narrow for a mask is drawn out. */
export function findCuts(prepared: Prepared, rules: CutRules): Cut[] {
  const { features, graph } = prepared;
  const featureOf = regionOfShapes(features);
  const near = boxPairs(features.shapes.boxes, reachOf(prepared.rules));
  // Features within the rules' reach need not be near, and then need no cut.
  const conflicting = edgesByPair(graph);
  const pairs = new Map<
    number,
    { ends: number[]; faces: Box[]; joins: { box: Box; faces: boolean }[] }
  >();
  for (let at = 0; at < near.length; at += 2) {
    const ends = [featureOf[near[at]], featureOf[near[at + 1]]];
    const key = pairKey(graph, ends[0], ends[1]);
    if (!conflicting.has(key)) continue;
    const pair = pairs.get(key) ?? pairs.set(key, { ends, faces: [], joins: [] }).get(key)!;
    const [a, b] = [boxOf(features.shapes, near[at]), boxOf(features.shapes, near[at + 1])];
    const face = facing(a, b);
    if (face) pair.faces.push(face.gap);
    pair.joins.push(...joiningBoxes(a, b, rules.grip).map((box) => ({ box, faces: !!face })));
  }
  const site = new Site(prepared, rules.clearance);
  const maskRules = { width: rules.grip, space: rules.grip };
  const isLegal = (boxes: Box[]): boolean =>
    boxes.length === 1
      ? Math.min(boxes[0][2] - boxes[0][0], boxes[0][3] - boxes[0][1]) >= rules.grip
      : findMaskFaults(fromBoxes(boxes), maskRules).length === 0;
  const merge = (boxes: Box[]): Box[] =>
    boxes.length > 1 ? boxesOf(unite(fromBoxes(boxes))) : boxes;
  return [...pairs].flatMap(([pair, { ends, faces, joins }]) => {
    const isFree = (box: Box): boolean => site.isFree(box, ends);
    const [widened, corners] = [true, false].map((kind) =>
      joins.flatMap(({ box, faces: own }) => (own === kind && isFree(box) ? [box] : [])),
    );
    const whole = merge(faces.filter(isFree));
    const choices = [
      whole,
      merge(widened),
      ...widened.toSorted((a, b) => boxArea(b) - boxArea(a)).map((box) => [box]),
      ...corners.toSorted((a, b) => boxArea(a) - boxArea(b)).map((box) => [box]),
    ].filter((boxes) => boxes.length > 0);
    const cut = site.describe(choices.find(isLegal) ?? choices[0] ?? [], ends);
    const longest = Math.max(
      cut.longest,
      cut.boxes === whole ? 0 : site.describe(whole, ends).longest,
    );
    return cut.feet.length > 0 && longest <= rules.longest ? [{ pair, ...cut }] : [];
  });
}

/** Two cuts, or two boxes of one, that are too near each other for one mask. */
export interface Closeness extends Edge {
  /** If nothing lies between them: the boxes that merge them into one larger cut. */
  bridges?: Box[];
  touching?: boolean;
}

export function findCloseCuts(cuts: Cut[], prepared: Prepared): Closeness[] {
  const owners = cuts.flatMap(({ boxes }, n) => boxes.map(() => n));
  const shapes = fromBoxes(cuts.flatMap(({ boxes }) => boxes));
  const site = new Site(prepared, 0);
  const close = new Map<number, Closeness>();
  for (const { u: i, v: j } of edgesOf(boxPairs(shapes.boxes, reachOf(prepared.rules)))) {
    const [u, v] = [Math.min(owners[i], owners[j]), Math.max(owners[i], owners[j])];
    const key = u * cuts.length + v;
    const pair = close.get(key) ?? close.set(key, { u, v }).get(key)!;
    const [a, b] = [boxOf(shapes, i), boxOf(shapes, j)];
    if (gapSquared(shapes, i, shapes, j) === 0) {
      pair.touching = true;
      pair.bridges ??= [];
      continue;
    }
    const bridge = facing(a, b)?.gap ?? united(a, b);
    if (site.isBare(bridge)) (pair.bridges ??= []).push(bridge);
  }
  return [...close.values()];
}

/** The gap between two boxes, drawn out along either axis until it runs `grip` along both. */
export function joiningBoxes(a: Box, b: Box, grip: number): Box[] {
  const [left, bottom, right, top] = intersection(a, b);
  const boxes: Box[] = [
    [right, Math.min(bottom, top - grip), left, Math.max(top, bottom + grip)],
    [Math.min(left, right - grip), top, Math.max(right, left + grip), bottom],
  ];
  return boxes.filter((box) => box[0] < box[2] && box[1] < box[3]);
}

/** What lies round a fill. */
class Site {
  private readonly prepared: Prepared;
  private readonly clearance: number;
  private readonly index: BoxIndex;
  private readonly featureOf: Int32Array;

  constructor(prepared: Prepared, clearance: number) {
    this.prepared = prepared;
    this.clearance = clearance;
    this.index = new BoxIndex(prepared.features.shapes.boxes);
    this.featureOf = regionOfShapes(prepared.features);
  }

  isFree(box: Box, ends: number[]): boolean {
    return this.index.near(box, this.clearance).every((i) => {
      const other = boxOf(this.prepared.features.shapes, i);
      const [dx, dy] = gapsBetween(box, other);
      if (ends.includes(this.featureOf[i])) return dx >= 0 || dy >= 0;
      return Math.hypot(Math.max(0, dx), Math.max(0, dy)) >= this.clearance;
    });
  }

  isBare(box: Box): boolean {
    return this.index.near(box, -0.5).length === 0;
  }

  describe(boxes: Box[], ends: number[]): Omit<Cut, 'pair'> & { longest: number } {
    const { features, pieces, rules } = this.prepared;
    const [feet, near] = [new Set<number>(), new Set<number>()];
    let [length, longest] = [0, 0];
    for (const box of boxes) {
      const around = this.index.near(box, reachOf(rules));
      for (const f of new Set(around.map((i) => this.featureOf[i]))) {
        let along = 0;
        for (const i of around.filter((shape) => this.featureOf[shape] === f)) {
          const [dx, dy] = gapsBetween(box, boxOf(features.shapes, i));
          if (Math.max(dx, dy) === 0) along -= Math.min(dx, dy);
        }
        [length, longest] = [length + along, Math.max(longest, along)];
        for (const p of piecesOfFeature(this.prepared, f)) {
          for (let i = pieces.starts[p]; i < pieces.starts[p + 1]; i++) {
            const gap = Math.hypot(
              ...gapsBetween(box, boxOf(pieces.shapes, i)).map((apart) => Math.max(0, apart)),
            );
            if (ends.includes(f) ? gap === 0 : gap < reachOf(rules))
              (ends.includes(f) ? feet : near).add(p);
          }
        }
      }
    }
    return { boxes, length, longest, feet: [...feet], near: [...near] };
  }
}
