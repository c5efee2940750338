import { BoxIndex } from '../../geometry/box-index.ts';
import { boxAround } from '../../geometry/boxes.ts';
import { boxAhead } from '../../geometry/edges.ts';
import { groupBy, membersOf, type Groups } from '../../geometry/groups.ts';
import { IntList } from '../../geometry/int-list.ts';
import { regionCount, regionOfShapes, type Regions } from '../../geometry/regions.ts';
import { boxOf, isRectangle, type Box } from '../../geometry/shapes.ts';
import type { RegionEdge } from '../../rules/line-ends.ts';
import { RuleSet } from '../../rules/rule-set.ts';
import { findNotches, type Notch } from '../../rules/shape-faults.ts';
import type { WideRun } from '../../rules/wide-wires.ts';
import type { Rules } from '../rules.ts';
import { across, overlapReach, turned, type Stretch } from './stretches.ts';

/** With more shapes near a feature, each of its stretches looks its own up in an index. */
const FEW_NEAR = 256;

/** Where along a stretch the overlap of a cut is near another feature. */
export interface Shade {
  from: number;
  to: number;
  feature: number;
  /** Whether every cut in it is surely near, by a plain rule. */
  exact: boolean;
}

/** What is near each of some whole features, and by which rule. */
export class Neighbourhood {
  readonly features: Regions;
  readonly ruleSet: RuleSet;
  /** Per shape. */
  readonly featureOf: Int32Array;
  /** The pairs of shapes that are near by a plain rule. */
  readonly plainPairs: Int32Array;
  readonly lineEnds: RegionEdge[];
  readonly wideRuns: WideRun[];
  /** None unless notches count as conflicts. */
  readonly notches: Notch[];
  private readonly below: number;
  private readonly above: number;
  private foreign: Groups | undefined;
  /** By feature: the boxes in which it is near another by a line end or a wide wire. */
  private outlineShades: Map<number, { box: Box; feature: number }[]> | undefined;
  private tree: BoxIndex | undefined;
  /** The shapes near the feature that was last `focus`ed. */
  private readonly near = new IntList();
  /** For `describe`: its box round the feature, and the neighbours in the order that it met them. */
  private readonly window = new Float64Array(4);
  private readonly described = new IntList();
  private focused = -1;
  private clock = 0;
  private readonly shapeSeenAt: Int32Array;
  private readonly featureSeenAt: Int32Array;

  constructor(features: Regions, rules: Rules) {
    const { below, above } = overlapReach(rules);
    this.features = features;
    this.ruleSet = new RuleSet(rules);
    this.featureOf = regionOfShapes(features);
    this.plainPairs = this.ruleSet.plainPairs(features.shapes);
    this.lineEnds = this.ruleSet.lineEnds(features);
    this.wideRuns = this.ruleSet.wideRuns(features);
    this.notches = rules.notches === 'conflict' ? findNotches(features, rules.distance) : [];
    this.below = below;
    this.above = above;
    this.shapeSeenAt = new Int32Array(this.featureOf.length);
    this.featureSeenAt = new Int32Array(regionCount(features));
  }

  /** Of the features' shapes. */
  get index(): BoxIndex {
    return (this.tree ??= new BoxIndex(this.features.shapes.boxes));
  }

  /** Per feature: the shapes of other features that are near it by a plain rule, some more than once. */
  get foreignShapes(): Groups {
    return (this.foreign ??= this.listForeignShapes());
  }

  /** Turns to a feature, for `shadesOn`. Returns the number of its neighbours. */
  focus(f: number): number {
    const { shapeSeenAt, featureOf, near } = this;
    const now = ++this.clock;
    let neighbours = 0;
    this.focused = f;
    near.length = 0;
    for (const shape of membersOf(this.foreignShapes, f)) {
      if (shapeSeenAt[shape] === now) continue;
      shapeSeenAt[shape] = now;
      near.push(shape);
      neighbours += this.see(featureOf[shape]);
    }
    this.outlineShades ??= this.listOutlineShades();
    for (const { feature } of this.outlineShades.get(f) ?? []) neighbours += this.see(feature);
    return neighbours;
  }

  /** 1 if the feature in focus meets this neighbour for the first time, and otherwise 0. */
  private see(g: number): number {
    const isNew = this.featureSeenAt[g] !== this.clock;
    this.featureSeenAt[g] = this.clock;
    return Number(isNew);
  }

  /**
   * Appends all that `shadesOn` and `endsNearOthers` read of what is near the feature in focus, as seen
   * from a window just larger than it. Copies in the same surroundings get the same numbers, even
   * along a rail, since how far a shape runs on beyond the window makes no difference.
   */
  describe(key: IntList): void {
    const { featureOf, focused, window, near } = this;
    const { shapes, starts } = this.features;
    const { boxes } = shapes;
    window.fill(2 ** 31 - 1, 0, 2).fill(-(2 ** 31), 2);
    for (let at = 4 * starts[focused]; at < 4 * starts[focused + 1]; at += 4) {
      for (let axis = 0; axis < 2; axis++) {
        window[axis] = Math.min(window[axis], boxes[at + axis] - 1);
        window[axis + 2] = Math.max(window[axis + 2], boxes[at + axis + 2] + 1);
      }
    }
    this.described.length = 0;
    near.view().sort();
    for (let n = 0; n < near.length; n++)
      this.describeBox(key, boxes, 4 * near.data[n], featureOf[near.data[n]]);
    key.push(-1);
    for (const { box, feature } of this.outlineShades!.get(focused) ?? [])
      this.describeBox(key, box, 0, feature);
    key.push(-1);
    const { endReach } = this.ruleSet;
    if (endReach === 0) return;
    const ahead = this.index.near([window[0], window[1], window[2], window[3]], endReach);
    for (const i of ahead.toSorted((a, b) => a - b))
      if (featureOf[i] !== focused) this.describeBox(key, boxes, 4 * i, featureOf[i]);
  }

  private describeBox(key: IntList, boxes: ArrayLike<number>, at: number, feature: number): void {
    const { window, described } = this;
    let n = 0;
    while (n < described.length && described.data[n] !== feature) n++;
    if (n === described.length) described.push(feature);
    key.push(n);
    key.push4(
      Math.max(boxes[at] - window[0], 0),
      Math.max(boxes[at + 1] - window[1], 0),
      Math.min(boxes[at + 2] - window[2], 0),
      Math.min(boxes[at + 3] - window[3], 0),
    );
  }

  /** One shade for each shape near a stretch of the feature in focus, within its length. */
  shadesOn(stretch: Stretch): Shade[] {
    const { axis, left, bottom, right, top } = stretch;
    const { shapes } = this.features;
    const { boxes } = shapes;
    const shades: Shade[] = [];
    const near =
      this.near.length <= FEW_NEAR
        ? this.near.view()
        : this.index
            .near(across(stretch, left, right), this.ruleSet.reach + this.above)
            .filter((shape) => this.shapeSeenAt[shape] === this.clock);
    for (const shape of near) {
      const at = 4 * shape;
      const aside = Math.max(boxes[at + 1 - axis] - top, bottom - boxes[at + 3 - axis]);
      const reach = this.ruleSet.shadeReach(axis, aside);
      if (reach < 0) continue;
      const from = Math.max(left, boxes[at + axis] - reach - this.above);
      const to = Math.min(right, boxes[at + 2 + axis] + reach + this.below);
      const exact = reach > 0 && isRectangle(shapes, shape);
      if (from <= to) shades.push({ from, to, feature: this.featureOf[shape], exact });
    }
    for (const { box, feature } of this.outlineShades!.get(this.focused) ?? []) {
      const [low, boxBottom, high, boxTop] = turned(box, axis);
      const [from, to] = [Math.max(left, low - this.above), Math.min(right, high + this.below)];
      if (boxBottom <= top && boxTop >= bottom && from <= to)
        shades.push({ from, to, feature, exact: false });
    }
    return shades;
  }

  /** Where a cut across a stretch of the feature in focus has another feature within end reach ahead. */
  endsNearOthers(stretch: Stretch): [number, number][] {
    const { endReach } = this.ruleSet;
    const { axis, left, bottom, right, top } = stretch;
    const ranges: [number, number][] = [];
    const reach = Math.ceil(endReach) - 1;
    for (const i of endReach > 0
      ? this.index.near(across(stretch, left - reach, right + reach))
      : []) {
      const [low, boxBottom, high, boxTop] = turned(boxOf(this.features.shapes, i), axis);
      if (this.featureOf[i] !== this.focused && boxBottom < top && boxTop > bottom)
        ranges.push([low - reach - this.above, high + reach + this.below]);
    }
    return ranges;
  }

  private listForeignShapes(): Groups {
    const { plainPairs: near, featureOf } = this;
    const owners = new Int32Array(near.length);
    for (let at = 0; at < near.length; at++)
      owners[at] = featureOf[near[at]] === featureOf[near[at ^ 1]] ? -1 : featureOf[near[at]];
    const { starts, items } = groupBy(owners, regionCount(this.features));
    for (let at = 0; at < items.length; at++) items[at] = near[items[at] ^ 1];
    return { starts, items };
  }

  private listOutlineShades(): Map<number, { box: Box; feature: number }[]> {
    const { ruleSet, lineEnds, features, featureOf } = this;
    const shades = new Map<number, { box: Box; feature: number }[]>();
    const add = (f: number, box: Box, feature: number): void => {
      if (!shades.has(f)) shades.set(f, []);
      if (f !== feature) shades.get(f)!.push({ box, feature });
    };
    const addBoth = ({ region, edge }: RegionEdge, other: number, depth: number): void => {
      add(region, boxAround(edge), other);
      add(other, boxAhead(edge, depth), region);
    };
    ruleSet.eachShapeAhead(lineEnds, features.shapes, (end, i, { needs }) =>
      addBoth(end, featureOf[i], needs),
    );
    ruleSet.eachEndAhead(lineEnds, (end, other) =>
      add(end.region, boxAround(end.edge), other.region),
    );
    for (const run of this.wideRuns) addBoth(run, run.other, run.row.distance);
    return shades;
  }
}
