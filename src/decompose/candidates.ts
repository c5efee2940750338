import { membersOf, type Groups } from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { isRectilinear, regionCount, type Regions } from '../geometry/regions.ts';
import { SlabSweep } from '../geometry/slabs.ts';
import type { Mark } from './decomposition.ts';
import type { Wishes } from './marks.ts';
import { projectionCuts } from './projection.ts';
import type { Rules } from './rules.ts';

/** Features with more neighbours, such as power rails, stay whole: cuts there tie a row together. */
const MAX_NEIGHBOURS = 32;
/** Features made of more rectangles stay whole too. */
const MAX_SLABS = 400;

/** The cuts of feature `f` are numbers `starts[f]` up to `starts[f + 1]`, each as x0, y0, x1, y1. */
export interface Cuts {
  starts: Int32Array;
  segments: Int32Array;
  /** Per cut: 1 if the user forced it. */
  forced: Uint8Array;
}

/** How far the overlap reaches below and above a cut, in whole units. */
export function overlapReach(rules: Rules): { below: number; above: number } {
  const overlap = Math.ceil(rules.overlap);
  return { below: overlap >> 1, above: overlap - (overlap >> 1) };
}

/**
 * Stitch candidates: along each straight run of wire, a cut wherever the set of near features is
 * locally minimal by inclusion. Any choice among them keeps min piece.
 *
 * `nearShapes` lists, per feature, the shapes of other features that are near it.
 */
export function findCandidates(
  features: Regions,
  featureOf: Int32Array,
  nearShapes: Groups,
  wishes: Wishes,
  rules: Rules,
): Cuts {
  const count = regionCount(features);
  const starts = new Int32Array(count + 1);
  const finder = new CutFinder(features, featureOf, rules);
  for (let f = 0; f < count; f++) {
    const free = nearShapes.starts[f + 1] - nearShapes.starts[f] > 1 && wishes.pins[f] === 0;
    const marks = wishes.marks.size > 0 ? wishes.marks.get(f) : undefined;
    if ((free || marks) && isRectilinear(features, f))
      finder.cut(f, membersOf(nearShapes, f), free, marks);
    starts[f + 1] = finder.segments.length >> 2;
  }
  const forced = new Uint8Array(starts[count]);
  for (const cut of finder.forcedCuts) forced[cut] = 1;
  return { starts, segments: finder.segments.toArray(), forced };
}

class CutFinder {
  readonly segments = new IntList();
  readonly forcedCuts: number[] = [];
  private readonly rules: Rules;
  private readonly features: Regions;
  private readonly featureOf: Int32Array;
  private readonly distanceSquared: number;
  private readonly below: number;
  private readonly above: number;
  /** The least gap from a cut to the end of its run, and to the next cut. */
  private readonly margin: number;
  private readonly spacing: number;
  private readonly sweep = new SlabSweep();
  private readonly slabs = new IntList();
  private readonly near = new IntList();
  /** Sorted triples: position, +1 or -1, neighbour. */
  private readonly events = new IntList();
  private readonly valleys = new IntList();
  private readonly positions = new IntList();
  private readonly shapeSeenBy: Int32Array;
  private readonly featureSeenBy: Int32Array;
  /** Per feature: how many of its shapes are near the cut being tried. */
  private readonly presence: Int32Array;

  constructor(features: Regions, featureOf: Int32Array, rules: Rules) {
    this.rules = rules;
    this.features = features;
    this.featureOf = featureOf;
    this.distanceSquared = rules.distance ** 2;
    const { below, above } = overlapReach(rules);
    this.below = below;
    this.above = above;
    this.margin = Math.max(Math.ceil(rules.minPiece), above + 1);
    this.spacing = Math.max(Math.ceil(rules.minPiece), below + above + 1);
    this.shapeSeenBy = new Int32Array(featureOf.length).fill(-1);
    this.featureSeenBy = new Int32Array(regionCount(features)).fill(-1);
    this.presence = new Int32Array(regionCount(features));
  }

  /** A feature that is not `free` gets only the cuts that its marks force. */
  cut(f: number, nearShapes: Int32Array, free: boolean, marks?: Mark[]): void {
    const { shapes, starts } = this.features;
    const { slabs } = this;
    const neighbours = this.listNeighbours(f, nearShapes);
    free &&= neighbours >= 2 && neighbours <= MAX_NEIGHBOURS;
    if (!(free || marks) || starts[f + 1] - starts[f] > MAX_SLABS) return;
    slabs.length = 0;
    slabs.append(shapes.boxes, 4 * starts[f], 4 * starts[f + 1]);
    this.cutRuns(0, free, marks);
    slabs.length = 0;
    this.sweep.addBoxes(shapes.boxes, starts[f], starts[f + 1], true);
    this.sweep.sweep(slabs);
    this.cutRuns(1, free, marks);
  }

  private listNeighbours(f: number, nearShapes: Int32Array): number {
    let neighbours = 0;
    this.near.length = 0;
    for (let at = 0; at < nearShapes.length; at++) {
      const shape = nearShapes[at];
      if (this.shapeSeenBy[shape] === f) continue;
      this.shapeSeenBy[shape] = f;
      this.near.push(shape);
      if (this.featureSeenBy[this.featureOf[shape]] !== f) neighbours++;
      this.featureSeenBy[this.featureOf[shape]] = f;
    }
    return neighbours;
  }

  /** Each slab is a run between junctions. `axis` is 1 when the slabs have x and y exchanged. */
  private cutRuns(axis: number, free: boolean, marks?: Mark[]): void {
    const slabs = this.slabs.data;
    const { positions } = this;
    for (let at = 0; at < this.slabs.length; at += 4) {
      const left = slabs[at];
      const bottom = slabs[at + 1];
      const right = slabs[at + 2];
      const top = slabs[at + 3];
      if (right - left < 2 * this.margin || !this.runsLengthwise(left, bottom, right, top))
        continue;
      positions.length = 0;
      if (free) {
        this.listEvents(axis, left, bottom, right, top);
        if (this.rules.candidates === 'grid') this.findGridLines(left, right);
        else if (this.rules.candidates === 'projection')
          this.findProjected(left, bottom, right, top);
        else this.findValleys(left, bottom, right, top);
        this.placeInValleys(left, right);
      }
      const forced = marks ? this.applyMarks(marks, axis, left, bottom, right, top) : 0;
      for (let n = 0; n < positions.length; n++) {
        const x = positions.data[n];
        if (n < forced) this.forcedCuts.push(this.segments.length >> 2);
        if (axis === 0) this.segments.push4(x, bottom, x, top);
        else this.segments.push4(bottom, x, top, x);
      }
    }
  }

  /** A cut in the middle of each valley, or off it as far as leaves room for the cuts beside it. */
  private placeInValleys(left: number, right: number): void {
    const valleys = this.valleys.data;
    for (let v = 0, earliest = left; v < this.valleys.length; v += 2) {
      const latest = v + 2 < this.valleys.length ? valleys[v + 3] - this.spacing : right;
      const middle = Math.floor((valleys[v] + valleys[v + 1]) / 2);
      const x = Math.max(Math.min(middle, latest), valleys[v], earliest);
      if (x > valleys[v + 1]) continue;
      earliest = x + this.spacing;
      this.positions.push(x);
    }
  }

  /** Puts a run's forced cuts first, and drops the others that are crowded or forbidden. Counts the forced. */
  private applyMarks(
    marks: Mark[],
    axis: number,
    left: number,
    bottom: number,
    right: number,
    top: number,
  ): number {
    const forced: number[] = [];
    const roomy = (x: number): boolean =>
      forced.every((other) => Math.abs(x - other) >= this.spacing);
    let others = [...this.positions.view()];
    for (const mark of marks) {
      const [along, across] = axis === 0 ? [mark.x, mark.y] : [mark.y, mark.x];
      const aside = Math.max(0, bottom - across, across - top);
      const x = Math.min(right - this.margin, Math.max(left + this.margin, Math.round(along)));
      if (mark.kind === 'force' && aside === 0 && along >= left && along < right && roomy(x))
        forced.push(x);
      if (mark.kind !== 'forbid') continue;
      const limit = mark.reach === undefined ? this.distanceSquared / 4 : mark.reach ** 2;
      others = others.filter((other) => (other - along) ** 2 + aside ** 2 > limit);
    }
    this.positions.length = 0;
    this.positions.append([...forced, ...others.filter(roomy)]);
    return forced.length;
  }

  /**
   * Whether the wire through a slab is longer than a cut across it. Slabs that pass cannot overlap
   * those that pass on the other axis, so cuts never cross.
   */
  private runsLengthwise(left: number, bottom: number, right: number, top: number): boolean {
    const slabs = this.slabs.data;
    for (let grown = true; grown && right - left <= top - bottom;) {
      grown = false;
      for (let at = 0; at < this.slabs.length; at += 4) {
        if (slabs[at + 1] > bottom || slabs[at + 3] < top) continue;
        if (slabs[at] === right) right = slabs[at + 2];
        else if (slabs[at + 2] === left) left = slabs[at];
        else continue;
        grown = true;
      }
    }
    return right - left > top - bottom;
  }

  /** Where each neighbouring shape starts and stops being near the overlap of a sliding cut. */
  private listEvents(axis: number, left: number, bottom: number, right: number, top: number): void {
    const { boxes } = this.features.shapes;
    this.events.length = 0;
    for (let n = 0; n < this.near.length; n++) {
      const at = 4 * this.near.data[n];
      const dy = Math.max(0, boxes[at + 1 - axis] - top, bottom - boxes[at + 3 - axis]);
      if (dy * dy >= this.distanceSquared) continue;
      const reach = Math.ceil(Math.sqrt(this.distanceSquared - dy * dy)) - 1;
      const from = Math.max(left, boxes[at + axis] - reach - this.above);
      const to = Math.min(right, boxes[at + 2 + axis] + reach + this.below);
      if (from > to) continue;
      this.addEvent(from, 1, this.featureOf[at >> 2]);
      this.addEvent(to + 1, -1, this.featureOf[at >> 2]);
    }
  }

  private addEvent(x: number, step: number, feature: number): void {
    this.events.push2(0, 0);
    this.events.push(0);
    const events = this.events.data;
    let at = this.events.length - 3;
    // Arrivals go before departures, so that a feature's next shape takes over without a gap.
    for (
      ;
      at > 0 && (events[at - 3] > x || (events[at - 3] === x && events[at - 2] < step));
      at -= 3
    ) {
      events[at] = events[at - 3];
      events[at + 1] = events[at - 2];
      events[at + 2] = events[at - 1];
    }
    events[at] = x;
    events[at + 1] = step;
    events[at + 2] = feature;
  }

  /** A valley opens when a neighbour departs and closes when one arrives. */
  private findValleys(left: number, bottom: number, right: number, top: number): void {
    const events = this.events.data;
    const { presence, valleys } = this;
    const first = left + this.margin;
    const last = right - this.margin;
    valleys.length = 0;
    // A valley that runs out to the tip of a wire has nothing beyond it to cut off.
    let open = this.continuesAt(left, bottom, top);
    let openedAt = first;
    let arrivalBeyond = false;
    for (let at = 0; at < this.events.length; at += 3) {
      const x = events[at];
      const step = events[at + 1];
      presence[events[at + 2]] += step;
      if (presence[events[at + 2]] !== (step > 0 ? 1 : 0)) continue;
      if (x > last) arrivalBeyond ||= step > 0;
      else if (step < 0) {
        open = true;
        openedAt = Math.max(x, first);
      } else if (x > first) {
        if (open) valleys.push2(openedAt, x - 1);
        open = false;
      }
    }
    if (open && (arrivalBeyond || this.continuesAt(right, bottom, top)))
      valleys.push2(openedAt, last);
  }

  /** The valleys of the papers, which count neighbours. Wire beyond a junction counts as many. */
  private findProjected(left: number, bottom: number, right: number, top: number): void {
    const events = this.events.data;
    const { presence, valleys } = this;
    const segments: { label: number; from: number }[] = [{ label: 0, from: left }];
    const begin = (label: number, from: number): void => {
      if (label !== segments.at(-1)!.label) segments.push({ label, from });
    };
    if (this.continuesAt(left, bottom, top)) begin(Infinity, left);
    if (!(this.events.length > 0 && events[0] === left)) begin(0, left);
    for (let at = 0, label = 0; at < this.events.length; at += 3) {
      const [x, step, f] = [events[at], events[at + 1], events[at + 2]];
      presence[f] += step;
      if (presence[f] === (step > 0 ? 1 : 0)) label += step;
      if (x <= right && (at + 3 === this.events.length || events[at + 3] !== x)) begin(label, x);
    }
    if (this.continuesAt(right, bottom, top)) begin(Infinity, right + 1);
    begin(0, right + 1);
    valleys.length = 0;
    for (const n of projectionCuts(
      segments.map(({ label }) => label),
      this.rules.masks,
    )) {
      const from = Math.max(segments[n].from, left + this.margin);
      const to = Math.min(segments[n + 1].from - 1, right - this.margin);
      if (from <= to) valleys.push2(from, to);
    }
  }

  /** Lines half a distance apart, each as a valley with no room to move. */
  private findGridLines(left: number, right: number): void {
    const pitch = Math.max(this.spacing, Math.ceil(this.rules.distance / 2));
    this.valleys.length = 0;
    for (
      let x = Math.ceil((left + this.margin) / pitch) * pitch;
      x <= right - this.margin;
      x += pitch
    )
      this.valleys.push2(x, x);
  }

  /** Whether another slab adjoins this end of a run. */
  private continuesAt(x: number, bottom: number, top: number): boolean {
    const slabs = this.slabs.data;
    let meeting = 0;
    for (let at = 0; at < this.slabs.length; at += 4) {
      if (
        (slabs[at] === x || slabs[at + 2] === x) &&
        slabs[at + 1] <= top &&
        slabs[at + 3] >= bottom
      )
        meeting++;
    }
    return meeting > 1;
  }
}
