import { outlineOf } from '../formats/lefdef/components.ts';
import type { Component, Design, Macro, Orientation } from '../formats/lefdef/model.ts';
import { boxAround } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import type { Gaps } from './gaps.ts';
import { innerBoxes, type Kind, type Pose } from './kinds.ts';

/** A stretch of a row that nothing interrupts. Lengths are in the layout's units. */
export interface Lane {
  name: string;
  x: number;
  y: number;
  sites: number;
  upsideDown: boolean;
  /** From left to right. */
  cells: Placed[];
}

export interface Spot {
  lane: Lane;
  site: number;
  pose: Pose;
}

export interface Placed extends Spot {
  name: string;
  kind: Kind;
  fixed: boolean;
  /** Where the DEF has it. */
  home: Spot;
}

/** A design as rows of cells, which the methods change in place. */
export interface Floor {
  lanes: Lane[];
  cells: Placed[];
  site: number;
  height: number;
  /** Taken out, to be put back wherever room is left. */
  fillers: Component[];
  fillerKinds: Kind[];
  /** Components that belong to no row, such as blocks. */
  obstacles: Component[];
}

const UPRIGHTS: readonly Orientation[] = ['N', 'FN', 'FS', 'S'];

export function orientationOf({ upsideDown }: Lane, flipped: boolean): Orientation {
  return UPRIGHTS[2 * Number(upsideDown) + Number(flipped)];
}

export function leftOf({ lane, site }: Pick<Spot, 'lane' | 'site'>, floor: Floor): number {
  return lane.x + site * floor.site;
}

export function clashing(a: Placed, b: Placed, gaps: Gaps): boolean {
  return gaps.clash(a.kind, a.pose, b.kind, b.pose, b.site - a.site - a.kind.sites);
}

/** Returns a way to put every cell back as it stands now. */
export function remember({ lanes, cells }: Floor): () => void {
  const orders = lanes.map((lane) => [...lane.cells]);
  const spots = cells.map(({ lane, site, pose }) => ({ lane, site, pose }));
  return () => {
    lanes.forEach((lane, i) => (lane.cells = orders[i]));
    cells.forEach((cell, i) => Object.assign(cell, spots[i]));
  };
}

/** Reads the rows, and refuses a placement that is not legal. `scale` is from `scaleOf`. */
export function floorOf(design: Design, scale: number, kinds: Kind[], site: number): Floor {
  const units = (length: number): number => Math.round(length * scale);
  const height = kinds[0].master.height;
  const kindOf = new Map(kinds.map((kind) => [kind.master.name, kind]));
  const macroOf = (name: string): Macro => design.library.macros.get(name)!;
  const fillerKinds = kinds.filter(
    ({ master }) =>
      (/SPACER/i.test(macroOf(master.name).class) || /^FILL/i.test(master.name)) &&
      innerBoxes(master).length === 0,
  );
  const wired = new Set<string>();
  for (const { connections } of [...design.nets, ...design.specialNets])
    for (const { component } of connections) wired.add(component);
  const rowsAt = rowsByHeight(design, units, site, height);
  const floor: Floor = {
    lanes: [],
    cells: [],
    site,
    height,
    fillers: [],
    fillerKinds,
    obstacles: [],
  };
  const blocks: Box[] = [];

  for (const component of design.components) {
    const { name, macro, placement, status } = component;
    if (!placement)
      throw new InputError(`Component "${name}" is not placed. Place the design first.`);
    const [kind, fixed] = [kindOf.get(macro), status !== 'PLACED'];
    if (kind && !fixed && fillerKinds.includes(kind) && !wired.has(name)) {
      floor.fillers.push(component);
      continue;
    }
    const [x, y] = [units(placement.x), units(placement.y)];
    const lane = rowsAt.get(y)?.find((row) => x >= row.x && x < row.x + row.sites * site);
    const turn = UPRIGHTS.indexOf(placement.orientation);
    const onSite = lane && (x - lane.x) % site === 0;
    if (kind && onSite && turn >> 1 === Number(lane.upsideDown)) {
      const home = { lane, site: (x - lane.x) / site, pose: kind.poses[turn & 1] };
      const cell = { name, kind, fixed, home, ...home };
      lane.cells.push(cell);
      floor.cells.push(cell);
    } else if (!kind || fixed) {
      blocks.push(boxAround(outlineOf(macroOf(macro), placement).map(units)));
      floor.obstacles.push(component);
    } else {
      const fault = !lane
        ? 'is in no row'
        : onSite
          ? `is turned ${placement.orientation}, against row "${lane.name}"`
          : `is between two sites of row "${lane.name}"`;
      throw new InputError(
        `Component "${name}" at (${placement.x}, ${placement.y}) ${fault}. Legalise the placement first.`,
      );
    }
  }
  for (const { layer, xy } of design.blockages) if (!layer) blocks.push(boxAround(xy.map(units)));
  for (const row of [...rowsAt.values()].flat()) {
    row.cells.sort((a, b) => a.site - b.site);
    refuseOverlaps(row);
    floor.lanes.push(...splitAt(blocks, row, floor));
  }
  return floor;
}

function rowsByHeight(
  { rows, library }: Design,
  units: (length: number) => number,
  site: number,
  height: number,
): Map<number, Lane[]> {
  const found = new Map<number, Lane[]>();
  for (const row of rows) {
    const size = library.sites.get(row.site);
    if (!size || units(size.height) !== height || units(row.stepX || size.width) !== site) continue;
    const upsideDown = UPRIGHTS.indexOf(row.orientation) >= 2;
    const [x, y] = [units(row.x), units(row.y)];
    const lane = { name: row.name, x, y, sites: row.columns, upsideDown, cells: [] };
    found.set(y, [...(found.get(y) ?? []), lane]);
  }
  return found;
}

function refuseOverlaps({ name, cells, sites }: Lane): void {
  const used = cells.reduce((sum, { kind }) => sum + kind.sites, 0);
  if (used > sites)
    throw new InputError(
      `Row "${name}" is overfull: its cells need ${used} sites, and it has ${sites}.`,
    );
  cells.forEach((cell, i) => {
    const next = cells.at(i + 1);
    if (cell.site + cell.kind.sites <= (next?.site ?? sites)) return;
    const fault = next ? `overlaps "${next.name}" in` : 'runs past the end of';
    throw new InputError(
      `Component "${cell.name}" ${fault} row "${name}". Legalise the placement first.`,
    );
  });
}

/** The runs of sites that no block covers. Sites that already hold a cell stay open. */
function splitAt(blocks: Box[], row: Lane, { site, height }: Floor): Lane[] {
  const closed = new Uint8Array(row.sites + 1).fill(1, row.sites);
  for (const [left, bottom, right, top] of blocks) {
    if (bottom >= row.y + height || top <= row.y || right <= row.x) continue;
    closed.fill(
      1,
      Math.max(0, Math.floor((left - row.x) / site)),
      Math.ceil((right - row.x) / site),
    );
  }
  for (const cell of row.cells) closed.fill(0, cell.site, cell.site + cell.kind.sites);
  const runs: [number, Lane][] = [];
  for (let from = closed.indexOf(0); from >= 0;) {
    const to = closed.indexOf(1, from);
    const cells = row.cells.filter((cell) => cell.site >= from && cell.site < to);
    runs.push([from, { ...row, x: row.x + from * site, sites: to - from, cells }]);
    from = closed.indexOf(0, to);
  }
  return runs.map(([from, lane]) => {
    for (const spot of lane.cells.flatMap((cell) => [cell, cell.home]))
      Object.assign(spot, { lane, site: spot.site - from });
    return lane;
  });
}
