import type { Box } from './shapes.ts';

const LEAF_EDGES = 8;

/**
 * Boxes round runs of consecutive edges of an outline, as a binary tree. Neighbours along an outline
 * lie close together, so it needs no sorting. Edge `n` ends at vertex `n`.
 */
export class EdgeTree {
  readonly xy: Int32Array;
  /** Node 1 is the root, node `n` has children `2n` and `2n + 1`, and the leaves start here. */
  readonly firstLeaf: number;
  /** A node without edges has its left beyond its right. */
  readonly boxes: Int32Array;

  constructor(xy: Int32Array) {
    const leaves = Math.ceil(xy.length / 2 / LEAF_EDGES);
    const firstLeaf = 1 << (32 - Math.clz32(leaves - 1));
    const boxes = new Int32Array(8 * firstLeaf);
    for (let leaf = 0; leaf < firstLeaf; leaf++) {
      const first = 2 * LEAF_EDGES * leaf;
      if (leaf >= leaves) {
        boxes[4 * (firstLeaf + leaf)] = 1;
        continue;
      }
      const before = (first === 0 ? xy.length : first) - 2;
      let left = xy[before];
      let bottom = xy[before + 1];
      let right = left;
      let top = bottom;
      for (let p = Math.min(xy.length, first + 2 * LEAF_EDGES) - 2; p >= first; p -= 2) {
        if (xy[p] < left) left = xy[p];
        if (xy[p] > right) right = xy[p];
        if (xy[p + 1] < bottom) bottom = xy[p + 1];
        if (xy[p + 1] > top) top = xy[p + 1];
      }
      const at = 4 * (firstLeaf + leaf);
      boxes[at] = left;
      boxes[at + 1] = bottom;
      boxes[at + 2] = right;
      boxes[at + 3] = top;
    }
    for (let at = 4 * firstLeaf - 4; at >= 4; at -= 4) {
      const a = 2 * at;
      const b = boxes[a + 4] > boxes[a + 6] ? a : a + 4;
      boxes[at] = Math.min(boxes[a], boxes[b]);
      boxes[at + 1] = Math.min(boxes[a + 1], boxes[b + 1]);
      boxes[at + 2] = Math.max(boxes[a + 2], boxes[b + 2]);
      boxes[at + 3] = Math.max(boxes[a + 3], boxes[b + 3]);
    }
    this.xy = xy;
    this.firstLeaf = firstLeaf;
    this.boxes = boxes;
  }

  /** Gives `visit` each edge whose box touches a window, as the place in `xy` where it ends. */
  eachEdgeIn(window: Box, visit: (e: number) => void, node = 1): void {
    const { boxes, xy } = this;
    const at = 4 * node;
    if (boxes[at] > window[2] || boxes[at + 2] < window[0]) return;
    if (boxes[at + 1] > window[3] || boxes[at + 3] < window[1]) return;
    if (node < this.firstLeaf) {
      this.eachEdgeIn(window, visit, 2 * node);
      this.eachEdgeIn(window, visit, 2 * node + 1);
      return;
    }
    const first = 2 * LEAF_EDGES * (node - this.firstLeaf);
    for (let e = first; e < Math.min(xy.length, first + 2 * LEAF_EDGES); e += 2) {
      const from = (e === 0 ? xy.length : e) - 2;
      if (
        Math.min(xy[from], xy[e]) <= window[2] &&
        Math.max(xy[from], xy[e]) >= window[0] &&
        Math.min(xy[from + 1], xy[e + 1]) <= window[3] &&
        Math.max(xy[from + 1], xy[e + 1]) >= window[1]
      )
        visit(e);
    }
  }

  /**
   * Gives `visit` each edge of this outline with each of the other's whose box is within the squared
   * reach, both as the place in `xy` where they end. It returns the squared reach to go on with, or
   * a negative number to stop. If `other` is this tree, each pair of different edges comes once.
   */
  eachPair(other: EdgeTree, squared: number, visit: (e: number, f: number) => number): void {
    const { boxes: p, xy: u } = this;
    const { boxes: q, xy: v } = other;
    const stack = [1, 1];
    while (stack.length > 0) {
      const b = stack.pop()!;
      const a = stack.pop()!;
      if (p[4 * a] > p[4 * a + 2] || q[4 * b] > q[4 * b + 2]) continue;
      const dx = Math.max(0, p[4 * a] - q[4 * b + 2], q[4 * b] - p[4 * a + 2]);
      const dy = Math.max(0, p[4 * a + 1] - q[4 * b + 3], q[4 * b + 1] - p[4 * a + 3]);
      if (dx * dx + dy * dy > squared) continue;
      const same = other === this && a === b;
      if (a < this.firstLeaf && b < other.firstLeaf) {
        stack.push(2 * a + 1, 2 * b + 1, 2 * a, 2 * b + 1, 2 * a, 2 * b);
        if (!same) stack.push(2 * a + 1, 2 * b);
      } else if (a < this.firstLeaf) stack.push(2 * a + 1, b, 2 * a, b);
      else if (b < other.firstLeaf) stack.push(a, 2 * b + 1, a, 2 * b);
      else {
        const first = 2 * LEAF_EDGES * (a - this.firstLeaf);
        const otherFirst = 2 * LEAF_EDGES * (b - other.firstLeaf);
        const end = Math.min(u.length, first + 2 * LEAF_EDGES);
        const otherEnd = Math.min(v.length, otherFirst + 2 * LEAF_EDGES);
        for (let e = first; e < end; e += 2) {
          const from = (e === 0 ? u.length : e) - 2;
          const left = Math.min(u[from], u[e]);
          const right = Math.max(u[from], u[e]);
          const bottom = Math.min(u[from + 1], u[e + 1]);
          const top = Math.max(u[from + 1], u[e + 1]);
          const outX = Math.max(0, left - q[4 * b + 2], q[4 * b] - right);
          const outY = Math.max(0, bottom - q[4 * b + 3], q[4 * b + 1] - top);
          if (outX * outX + outY * outY > squared) continue;
          for (let f = same ? e + 2 : otherFirst; f < otherEnd; f += 2) {
            const g = (f === 0 ? v.length : f) - 2;
            const x = Math.max(0, left - Math.max(v[g], v[f]), Math.min(v[g], v[f]) - right);
            const y = Math.max(
              0,
              bottom - Math.max(v[g + 1], v[f + 1]),
              Math.min(v[g + 1], v[f + 1]) - top,
            );
            if (x * x + y * y <= squared && (squared = visit(e, f)) < 0) return;
          }
        }
      }
    }
  }
}
