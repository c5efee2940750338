import { BoxIndex } from '../geometry/box-index.ts';
import { lengthSquared, turn, type Segment } from '../geometry/distance.ts';
import { areOpposed, boxAhead, boxesOfEdges, edgeAhead, edgesOfLoop } from '../geometry/edges.ts';
import { regionLoops } from '../geometry/merge.ts';
import { regionCount, type Regions } from '../geometry/regions.ts';
import { SlabSweep } from '../geometry/slabs.ts';

/** An edge on the boundary of a region. */
export interface RegionEdge {
  region: number;
  edge: Segment;
}

/** The edges that are shorter than `endWidth` and lie between two convex corners. */
export function findLineEnds(regions: Regions, endWidth: number): RegionEdge[] {
  const sweep = new SlabSweep();
  const ends: RegionEdge[] = [];
  for (let region = 0; region < regionCount(regions); region++) {
    for (const loop of regionLoops(regions, region, sweep)) {
      const edges = edgesOfLoop(loop);
      edges.forEach((edge, n) => {
        if (lengthSquared(edge) >= endWidth * endWidth) return;
        const [before, after] = [edges.at(n - 1)!, edges[(n + 1) % edges.length]];
        if (turn(...before, edge[2], edge[3]) > 0 && turn(...edge, after[2], after[3]) > 0)
          ends.push({ region, edge });
      });
    }
  }
  return ends;
}

/** Gives `visit` each end with each other end that faces it from less than `distance` ahead. */
export function eachFacingEnd<End extends { edge: Segment }>(
  ends: End[],
  distance: number,
  visit: (end: End, other: End, gap: Segment) => void,
): void {
  const index = new BoxIndex(boxesOfEdges(ends.map(({ edge }) => edge)));
  for (const end of ends) {
    for (const n of index.near(boxAhead(end.edge, distance))) {
      const other = ends[n];
      const facing = areOpposed(end.edge, other.edge) && edgeAhead(end.edge, other.edge, distance);
      if (facing) visit(end, other, facing.gap);
    }
  }
}
