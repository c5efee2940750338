// The token graph of Lin et al., "TRIAD: A Triple Patterning Lithography Aware Detailed Router".

/** Implicit edges are not looked for round a token with more neighbours than this. */
const MOST_NEIGHBOURS = 10;

/**
 * A token stands for wires that share a mask in every three-colouring, and an edge for two that never
 * do. What it deduces is true, but it does not find all that is.
 */
export class TokenGraph {
  private readonly parents: number[] = [];
  private readonly neighbours: Set<number>[] = [];
  /** How to take back each change since `settle`. */
  private readonly journal: (() => unknown)[] = [];

  add(): number {
    this.neighbours.push(new Set());
    return this.parents.push(this.parents.length) - 1;
  }

  find(token: number): number {
    while (this.parents[token] !== token) token = this.parents[token];
    return token;
  }

  differ(a: number, b: number): boolean {
    return this.neighbours[this.find(a)].has(this.find(b));
  }

  /** Makes two tokens differ, with all that follows. If that is a conflict, it changes nothing and gives false. */
  connect(a: number, b: number): boolean {
    const mark = this.journal.length;
    const fresh: number[][] = [];
    let sound = this.join(a, b, fresh);
    while (sound && fresh.length > 0) {
      const [u, v] = fresh.pop()!;
      sound = this.reduce(u, v, fresh) && this.imply(u, fresh) && this.imply(v, fresh);
    }
    if (!sound) this.undo(mark);
    return sound;
  }

  /** Takes back every edge since `settle`. */
  undo(mark = 0): void {
    while (this.journal.length > mark) this.journal.pop()!();
  }

  settle(): void {
    this.journal.length = 0;
  }

  private common(a: number, b: number): number[] {
    const [one, other] = [this.neighbours[this.find(a)], this.neighbours[this.find(b)]];
    const [small, large] = one.size < other.size ? [one, other] : [other, one];
    const both: number[] = [];
    for (const token of small) if (large.has(token)) both.push(token);
    return both;
  }

  /** A token beside two corners of a triangle has the colour of the third. */
  private reduce(u: number, v: number, fresh: number[][]): boolean {
    const mergeAll = ([first, ...rest]: number[]): boolean =>
      rest.every((token) => this.merge(first, token, fresh));
    const corners = this.common(u, v);
    return (
      corners.length === 0 ||
      (mergeAll(corners) &&
        mergeAll(this.common(u, corners[0])) &&
        mergeAll(this.common(v, corners[0])))
    );
  }

  /**
   * Triangles x, y, z and p, q, r with an edge x–p: if i touches y and q, and j touches z and r, then i
   * and j differ, or else x and p would both take their colour.
   */
  private imply(corner: number, fresh: number[][]): boolean {
    const implied: number[][] = [];
    const root = this.find(corner);
    for (const [b, c] of this.trianglesAt(root)) {
      for (const [x, y, z] of b < c
        ? [
            [root, b, c],
            [b, root, c],
            [c, root, b],
          ]
        : []) {
        for (const p of this.neighbours[x].size > MOST_NEIGHBOURS ? [] : this.neighbours[x]) {
          for (const [q, r] of p === y || p === z ? [] : this.trianglesAt(p))
            for (const i of this.common(y, q))
              for (const j of this.common(z, r)) implied.push([i, j]);
        }
      }
    }
    return implied.every(([i, j]) => this.join(i, j, fresh));
  }

  /** The other two corners of each, in both orders. */
  private trianglesAt(token: number): number[][] {
    const found: number[][] = [];
    if (this.neighbours[token].size > MOST_NEIGHBOURS) return found;
    for (const b of this.neighbours[token])
      for (const c of this.common(token, b)) found.push([b, c]);
    return found;
  }

  private join(a: number, b: number, fresh: number[][]): boolean {
    const [u, v] = [this.find(a), this.find(b)];
    if (u === v || this.neighbours[u].has(v)) return u !== v;
    this.neighbours[u].add(v);
    this.neighbours[v].add(u);
    this.journal.push(() => [this.neighbours[u].delete(v), this.neighbours[v].delete(u)]);
    fresh.push([u, v]);
    return true;
  }

  private merge(a: number, b: number, fresh: number[][]): boolean {
    const { neighbours, parents, journal } = this;
    const [kept, gone] = [this.find(a), this.find(b)].toSorted(
      (u, v) => neighbours[v].size - neighbours[u].size,
    );
    if (kept === gone || neighbours[kept].has(gone)) return kept === gone;
    parents[gone] = kept;
    journal.push(() => (parents[gone] = gone));
    for (const other of neighbours[gone]) {
      neighbours[other].delete(gone);
      journal.push(() => neighbours[other].add(gone));
      this.join(kept, other, fresh);
    }
    return true;
  }
}
