/** Costs over some variables, the last changing fastest. */
export interface Table {
  scope: number[];
  entries: Int32Array;
}

/** Each part is matched with this many earlier ones at most. */
const PARTNERS = 3;

/**
 * Eliminates `v` from a bucket too large to sum, by summing it in parts that each choose `v` freely.
 * The results add up to a lower bound on the true one. Cost is first shifted between the parts so
 * that they agree on the variables they share, which tightens the bound.
 *
 * Dechter and Rish, "Mini-buckets: a general scheme for bounded inference"; Ihler, Flerova, Dechter
 * and Otten, "Join-graph based cost-shifting schemes".
 */
export function eliminateInParts(
  bucket: Table[],
  v: number,
  domains: Int32Array,
  maxTable: number,
): Table[] {
  const parts = partition(bucket, domains, maxTable * domains[v]).map(({ scope, members }) => {
    const sum = { scope, entries: new Int32Array(sizeOf(scope, domains)) };
    for (const member of foldSmall(members, domains)) addTo(sum, member, 1, domains);
    return sum;
  });
  parts.forEach((part, n) => {
    for (const other of parts.slice(0, Math.min(n, PARTNERS))) matchMoments(part, other, domains);
  });
  return parts.map((part) =>
    project(
      part,
      part.scope.filter((u) => u !== v),
      domains,
    ),
  );
}

function sizeOf(scope: number[], domains: Int32Array): number {
  return scope.reduce((size, u) => size * domains[u], 1);
}

/** Largest first, each table joins the part that it enlarges least. */
function partition(
  bucket: Table[],
  domains: Int32Array,
  maxSize: number,
): { scope: number[]; members: Table[] }[] {
  const parts: { scope: number[]; members: Table[] }[] = [];
  for (const table of bucket.toSorted((a, b) => b.entries.length - a.entries.length)) {
    let best: (typeof parts)[number] | undefined;
    let leastGrowth = Infinity;
    for (const part of parts) {
      const growth = table.scope.reduce(
        (size, u) => (part.scope.includes(u) ? size : size * domains[u]),
        1,
      );
      if (growth >= leastGrowth || (growth > 1 && growth * sizeOf(part.scope, domains) > maxSize))
        continue;
      leastGrowth = growth;
      best = part;
    }
    if (!best) parts.push((best = { scope: [], members: [] }));
    best.members.push(table);
    best.scope = [...new Set([...best.scope, ...table.scope])].sort((a, b) => a - b);
  }
  return parts;
}

/** The same sum in fewer tables. Small ones are added to each other, which saves passes over a large one. */
function foldSmall(largestFirst: Table[], domains: Int32Array): Table[] {
  const tables = [...largestFirst];
  while (tables.length > 2) {
    const two = tables.slice(-2);
    const scope = [...new Set(two.flatMap((table) => table.scope))];
    if (sizeOf(scope, domains) > tables[0].entries.length / 4) break;
    const sum = { scope, entries: new Int32Array(sizeOf(scope, domains)) };
    for (const table of two) addTo(sum, table, 1, domains);
    tables.splice(-2, 2, sum);
  }
  return tables;
}

function matchMoments(a: Table, b: Table, domains: Int32Array): void {
  const shared = a.scope.filter((u) => b.scope.includes(u));
  const shift = project(a, shared, domains);
  const other = project(b, shared, domains).entries;
  for (let i = 0; i < other.length; i++) shift.entries[i] = (shift.entries[i] - other[i]) >> 1;
  addTo(a, shift, -1, domains);
  addTo(b, shift, 1, domains);
}

function addTo(sum: Table, term: Table, sign: number, domains: Int32Array): void {
  const [outer, inner] = offsetsInto(term.scope, sum.scope, domains);
  const to = sum.entries;
  const from = term.entries;
  for (let i = 0, at = 0; i < outer.length; i++) {
    const origin = outer[i];
    for (let j = 0; j < inner.length; j++) to[at++] += sign * from[origin + inner[j]];
  }
}

/** The least cost for each assignment of `scope`. */
function project(table: Table, scope: number[], domains: Int32Array): Table {
  const [outer, inner] = offsetsInto(scope, table.scope, domains);
  const to = new Int32Array(sizeOf(scope, domains)).fill(2 ** 30);
  const from = table.entries;
  for (let i = 0, at = 0; i < outer.length; i++) {
    const origin = outer[i];
    for (let j = 0; j < inner.length; j++) {
      const saving = from[at++] - to[origin + inner[j]];
      to[origin + inner[j]] += saving & (saving >> 31);
    }
  }
  return { scope, entries: to };
}

/** Where each entry of a table over `whole` falls in one over `part`, as a sum of two halves. */
function offsetsInto(part: number[], whole: number[], domains: Int32Array): Int32Array[] {
  const half = whole.length >> 1;
  return [whole.slice(0, half), whole.slice(half)].map((scope) => {
    const offsets = new Int32Array(sizeOf(scope, domains));
    for (let n = scope.length - 1, filled = 1; n >= 0; filled *= domains[scope[n--]]) {
      const place = part.indexOf(scope[n]);
      const stride = place < 0 ? 0 : sizeOf(part.slice(place + 1), domains);
      for (let i = filled; i < filled * domains[scope[n]]; i++)
        offsets[i] = offsets[i - filled] + stride;
    }
    return offsets;
  });
}
