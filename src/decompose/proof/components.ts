import { carveRectangles } from '../../geometry/carve.ts';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { lengthSquared } from '../../geometry/distance.ts';
import { areOpposed, edgesOfLoop } from '../../geometry/edges.ts';
import { countTo, groupBy, membersOf, relabel } from '../../geometry/groups.ts';
import { regionCount, regionOfShapes, type Regions } from '../../geometry/regions.ts';
import { shapePairs } from '../../geometry/shape-pairs.ts';
import { isRectangle, outlineOf, shapeCount } from '../../geometry/shapes.ts';
import { RuleSet } from '../../rules/rule-set.ts';
import type { Decomposition, Prepared } from '../decomposition.ts';
import { wholeCosts, type Rules } from '../rules.ts';
import { featuresOf } from '../search/clauses.ts';

/** Features that no rule ties to any others, wherever they are stitched. */
export interface Component {
  /** Rising. */
  features: Int32Array;
  pieces: number;
  /** In the whole numbers of `wholeCosts`. */
  cost: number;
}

/** Per feature: the first feature of its component. */
export function labelComponents({ features, graph, rules }: Prepared): Int32Array {
  const { conflictEdges, featureOf, clauses = [] } = graph;
  const sets = new DisjointSets(regionCount(features));
  for (let at = 0; at < conflictEdges.length; at += 2)
    sets.unite(featureOf[conflictEdges[at]], featureOf[conflictEdges[at + 1]]);
  for (const clause of clauses) sets.unite(...featuresOf(clause, featureOf));
  // A stitch can make a line end that reaches a feature with no edge to it, and a spacing error needs none.
  const reach = Math.max(new RuleSet(rules).endReach, rules.minSpacing ?? 0);
  if (reach > rules.distance) {
    const pairs = relabel(shapePairs(features.shapes, reach), regionOfShapes(features));
    for (let at = 0; at < pairs.length; at += 2) sets.unite(pairs[at], pairs[at + 1]);
  }
  return countTo(regionCount(features)).map((f) => sets.find(f));
}

/** The components that have a conflict or a stitch to pay for, smallest first. */
export function costlyComponents(decomposition: Decomposition): Component[] {
  const { report, rules, graph } = decomposition;
  const labels = labelComponents(decomposition);
  const prices = wholeCosts(rules);
  const costs = new Map<number, number>();
  const charge = (f: number, price: number): void => {
    if (price > 0) costs.set(labels[f], (costs.get(labels[f]) ?? 0) + price);
  };
  for (let n = 0; n < report.conflicts.count; n++)
    charge(report.conflicts.features[2 * n], prices.conflict);
  for (const f of report.stitches.features) charge(f, prices.stitch);
  const members = groupBy(labels, labels.length);
  const piecesOf = (sum: number, f: number): number =>
    sum + graph.pieceStarts[f + 1] - graph.pieceStarts[f];
  return [...costs]
    .map(([label, cost]) => {
      const features = membersOf(members, label);
      return { features, pieces: features.reduce(piecesOf, 0), cost };
    })
    .toSorted((a, b) => a.pieces - b.pieces || a.features[0] - b.features[0]);
}

/** Whether a slanted polygon has two opposed sides long enough for a stitch between them. */
export function hasSlantedStretch(features: Regions, { minPiece, overlap }: Rules): boolean {
  const { shapes } = carveRectangles(features, minPiece);
  const least = Math.max(2 * minPiece, overlap + 2);
  return countTo(shapeCount(shapes)).some((i) => {
    if (isRectangle(shapes, i)) return false;
    const sides = edgesOfLoop(outlineOf(shapes, i)).filter(
      (side) => lengthSquared(side) >= least ** 2,
    );
    return sides.some((e) =>
      sides.some((f) => {
        const cross = (e[2] - e[0]) * (f[3] - f[1]) - (e[3] - e[1]) * (f[2] - f[0]);
        // Rounding to the grid may leave them a little out of parallel.
        return areOpposed(e, f) && cross ** 2 < 0.01 * lengthSquared(e) * lengthSquared(f);
      }),
    );
  });
}
