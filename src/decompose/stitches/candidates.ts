import { BoxIndex } from '../../geometry/box-index.ts';
import { IntList } from '../../geometry/int-list.ts';
import { regionCount } from '../../geometry/regions.ts';
import type { Box } from '../../geometry/shapes.ts';
import { wideRunBox } from '../../rules/wide-wires.ts';
import { mayStitch, type Constraints } from '../constraints.ts';
import { axisOfCut } from '../drawn-pieces.ts';
import type { Cuts } from '../pieces.ts';
import type { Rules } from '../rules.ts';
import type { Neighbourhood, Shade } from './neighbourhood.ts';
import { projectionCuts } from './projection.ts';
import { RepeatedCuts } from './repeated-cuts.ts';
import {
  across,
  isBlocked,
  overlapReach,
  positionIn,
  StretchFinder,
  turned,
  type Stretch,
} from './stretches.ts';

export const LONG_FEATURE = 32;
/** Up to this many, sorting by insertion is quicker than `sort`. */
const FEW_EVENTS = 48;

/**
 * Whether a feature with this many neighbours, such as a power rail, is at first left whole. Cutting
 * it everywhere ties the rows beside it together, which only two masks keep easy to solve.
 */
export function isLong(neighbours: number, { masks, candidates = 'minimal' }: Rules): boolean {
  return neighbours > LONG_FEATURE && (masks > 2 || candidates !== 'minimal');
}

/** From and to, inclusive: where one cut may lie. */
type Valley = [number, number];

/** A neighbour arrives at `x` as a cut slides along, or has departed there. */
interface Event {
  x: number;
  step: 1 | -1;
  feature: number;
}

/**
 * Stitch candidates: along each straight stretch, a cut wherever the set of near features is
 * locally minimal by inclusion. Any choice among them keeps min piece and the mask rules, and none
 * changes a wide run or makes a line end that is near another feature.
 *
 * `offered` lists the cuts that the constraints offer, which are among them if they are legal.
 * `reuse` changes only the time: it copies the cuts of features that repeat.
 */
export function findCandidates(
  neighbourhood: Neighbourhood,
  constraints: Constraints,
  rules: Rules,
  reuse = false,
): Cuts & { offered: number[] } {
  const count = regionCount(neighbourhood.features);
  const starts = new Int32Array(count + 1);
  const stretches = new StretchFinder(neighbourhood.features, constraints, rules);
  const placer = new CutPlacer(neighbourhood, rules);
  const notched = new Set(neighbourhood.notches.map(({ regions }) => regions[0]));
  const openings = constraints.openings && new BoxIndex(constraints.openings.boxes);
  const [boxes, axes] = [new IntList(), new IntList()];
  const [forced, offered]: number[][] = [[], []];
  const add = (stretch: Stretch, x: number, list?: number[]): void => {
    list?.push(axes.length);
    const cut = across(stretch, x);
    boxes.push4(cut[0], cut[1], cut[2], cut[3]);
    axes.push(stretch.axis);
  };
  const placeFreely = (f: number): void => {
    for (const stretch of stretches.of(f))
      for (const x of placer.place(stretch, f)) add(stretch, x);
  };
  // A grid is laid from the origin, so copies of a feature do not share its lines.
  const repeated =
    reuse && rules.candidates !== 'grid' && new RepeatedCuts(neighbourhood, boxes, axes);
  for (let f = 0; f < count; f++) {
    for (const { cut } of constraints.drawn?.get(f)?.stitches ?? []) {
      forced.push(axes.length);
      boxes.push4(...cut);
      axes.push(axisOfCut(cut));
    }
    const neighbours = neighbourhood.focus(f);
    const allowed = mayStitch(constraints, f, neighbours, rules);
    const long = isLong(neighbours, rules);
    const free =
      allowed && (neighbours >= 2 || notched.has(f)) && (!long || openings !== undefined);
    const offers = allowed ? constraints.offers?.get(f) : undefined;
    const asked = offers || constraints.marks.has(f);
    if (repeated && free && !asked && !long && !placer.hasWideRuns(f) && !stretches.nearKeepOut(f))
      repeated.add(f, placeFreely);
    else if (free || asked) {
      for (const stretch of stretches.of(f)) {
        for (const x of stretch.forced) add(stretch, x, forced);
        for (const cut of offers ?? []) {
          const x = positionIn(stretch, cut);
          if (x === null || x < stretch.first || x > stretch.last || isBlocked(stretch, x))
            continue;
          add(stretch, x, offered);
          stretch.blocked.push([x - stretch.spacing + 1, x + stretch.spacing - 1]);
        }
        for (const x of free ? placer.place(stretch, f) : [])
          if (!long || openings!.near(across(stretch, x)).length > 0) add(stretch, x);
      }
    }
    starts[f + 1] = axes.length;
  }
  const { drawn } = constraints;
  const flags = new Uint8Array(axes.length);
  for (const cut of forced) flags[cut] = 1;
  return { starts, boxes: boxes.toArray(), axes: axes.toArray(), forced: flags, drawn, offered };
}

class CutPlacer {
  private readonly neighbourhood: Neighbourhood;
  private readonly rules: Rules;
  private readonly below: number;
  private readonly above: number;
  /** By feature. */
  private readonly wideRuns = new Map<number, Box[]>();
  /** Per feature, and last for what is blocked: how many of its shades cover the cut being tried. */
  private readonly presence: Int32Array;

  constructor(neighbourhood: Neighbourhood, rules: Rules) {
    const { below, above } = overlapReach(rules);
    this.neighbourhood = neighbourhood;
    this.rules = rules;
    this.below = below;
    this.above = above;
    this.presence = new Int32Array(regionCount(neighbourhood.features) + 1);
    for (const run of neighbourhood.wideRuns) {
      for (const f of [run.region, run.other]) {
        if (!this.wideRuns.has(f)) this.wideRuns.set(f, []);
        this.wideRuns.get(f)!.push(wideRunBox(run));
      }
    }
  }

  hasWideRuns(f: number): boolean {
    return this.wideRuns.has(f);
  }

  /** The candidates on a stretch of the feature in focus. It narrows the stretch's limits. */
  place(stretch: Stretch, f: number): number[] {
    this.narrow(stretch, f);
    if (stretch.first > stretch.last) return [];
    const { candidates } = this.rules;
    const shades = this.neighbourhood.shadesOn(stretch);
    const valleys =
      candidates === 'grid'
        ? this.gridLines(stretch)
        : candidates === 'projection'
          ? this.projectedValleys(stretch, eventsOf(shades))
          : this.minimalValleys(stretch, shades);
    return placeInValleys(stretch, valleys).filter((x) => !isBlocked(stretch, x));
  }

  /** Keeps clear of the places where a cut would need more than an edge of the graph to judge. */
  private narrow(stretch: Stretch, f: number): void {
    const { minWidth = 0, minArea = 0 } = this.rules;
    const { below, above, neighbourhood } = this;
    const { axis, left, bottom, right, top, blocked } = stretch;
    // The sides of a shorter piece would be line ends.
    const length = Math.ceil(
      Math.max(neighbourhood.ruleSet.endWidth, minWidth, minArea / (top - bottom)),
    );
    stretch.first = Math.max(stretch.first, left + length - above);
    stretch.last = Math.min(stretch.last, right - length + below);
    stretch.spacing = Math.max(stretch.spacing, length - below - above);
    blocked.push(...neighbourhood.endsNearOthers(stretch));
    for (const box of this.wideRuns.get(f) ?? []) {
      const [low, boxBottom, high, boxTop] = turned(box, axis);
      if (boxBottom < top && boxTop > bottom) blocked.push([low - above, high + below]);
    }
  }

  /** A valley opens when a neighbour departs and closes when one arrives. So does a blocked range. */
  private minimalValleys(stretch: Stretch, shades: Shade[]): Valley[] {
    const { presence } = this;
    const { first, last } = stretch;
    for (const [from, to] of stretch.blocked)
      if (from <= to) shades.push({ from, to, feature: presence.length - 1, exact: false });
    const valleys: Valley[] = [];
    // A valley that runs out to the tip of a wire has nothing beyond it to cut off.
    let open = stretch.joinedLeft;
    let openedAt = first;
    let arrivalBeyond = false;
    for (const { x, step, feature } of eventsOf(shades)) {
      presence[feature] += step;
      if (presence[feature] !== (step > 0 ? 1 : 0)) continue;
      if (x > last) arrivalBeyond ||= step > 0;
      else if (step < 0) {
        open = true;
        openedAt = Math.max(x, first);
      } else if (x > first) {
        if (open && openedAt < x) valleys.push([openedAt, x - 1]);
        open = false;
      }
    }
    if (open && (arrivalBeyond || stretch.joinedRight)) valleys.push([openedAt, last]);
    return valleys.filter(([from]) => !isBlocked(stretch, from));
  }

  /** The valleys of the papers, which count neighbours. Wire beyond a junction counts as many. */
  private projectedValleys(stretch: Stretch, events: Event[]): Valley[] {
    const { presence } = this;
    const { left, right } = stretch;
    const segments: { label: number; from: number }[] = [{ label: 0, from: left }];
    const begin = (label: number, from: number): void => {
      if (label !== segments.at(-1)!.label) segments.push({ label, from });
    };
    if (stretch.joinedLeft) begin(Infinity, left);
    if (events[0]?.x !== left) begin(0, left);
    let label = 0;
    events.forEach(({ x, step, feature }, n) => {
      presence[feature] += step;
      if (presence[feature] === (step > 0 ? 1 : 0)) label += step;
      if (x <= right && events[n + 1]?.x !== x) begin(label, x);
    });
    if (stretch.joinedRight) begin(Infinity, right + 1);
    begin(0, right + 1);
    return projectionCuts(
      segments.map((segment) => segment.label),
      this.rules.masks,
    )
      .map((n): Valley => [
        Math.max(segments[n].from, stretch.first),
        Math.min(segments[n + 1].from - 1, stretch.last),
      ])
      .filter(([from, to]) => from <= to);
  }

  /** Lines half the rules' reach apart, each as a valley with no room to move. */
  private gridLines({ first, last, spacing }: Stretch): Valley[] {
    const pitch = Math.max(spacing, Math.ceil(this.neighbourhood.ruleSet.reach / 2));
    const valleys: Valley[] = [];
    for (let x = Math.ceil(first / pitch) * pitch; x <= last; x += pitch) valleys.push([x, x]);
    return valleys;
  }
}

/** Arrivals go before departures, so that a feature's next shape takes over without a gap. */
function eventsOf(shades: Shade[]): Event[] {
  const events: Event[] = [];
  for (let n = 0; n < shades.length; n++) {
    const { from, to, feature } = shades[n];
    events.push({ x: from, step: 1, feature }, { x: to + 1, step: -1, feature });
  }
  if (events.length > FEW_EVENTS) return events.sort(compareEvents);
  for (let n = 1; n < events.length; n++) {
    const event = events[n];
    let at = n;
    for (; at > 0 && compareEvents(events[at - 1], event) > 0; at--) events[at] = events[at - 1];
    events[at] = event;
  }
  return events;
}

function compareEvents(a: Event, b: Event): number {
  return a.x - b.x || b.step - a.step;
}

/** A cut in the middle of each valley, or off it as far as leaves room for the cuts beside it. */
export function placeInValleys({ left, right, spacing }: Stretch, valleys: Valley[]): number[] {
  const positions: number[] = [];
  let earliest = left;
  valleys.forEach(([from, to], n) => {
    const latest = n + 1 < valleys.length ? valleys[n + 1][1] - spacing : right;
    const x = Math.max(Math.min(Math.floor((from + to) / 2), latest), from, earliest);
    if (x > to) return;
    earliest = x + spacing;
    positions.push(x);
  });
  return positions;
}
