import { boundsOfAll, boxAround, united } from '../geometry/boxes.ts';
import { concatShapes, NO_SHAPES, pickShapes, shapeCount, type Box } from '../geometry/shapes.ts';
import { flatten, transformShapes } from './flatten.ts';
import { instanceAt, InstancesBuilder, type Instance } from './instances.ts';
import { countOf, mapLayers, without, type LayerShapes } from './layer-shapes.ts';
import { createCell, layerKey, type Cell, type Label, type Layout, type Wire } from './layout.ts';
import { locateShapes } from './patch.ts';
import { placeCopy, transformPoint, type Transform } from './transform.ts';
import { withoutDust } from './units.ts';
import { transformWire, wireOutlines, wiresAmong } from './wires.ts';

/** What the editor holds and changes, by value, in the coordinates of the open cell. */
export interface Items {
  /** Without the outlines of `wires`, and without what `instances` place. */
  readonly shapes: LayerShapes;
  readonly wires: readonly Wire[];
  readonly instances: readonly Instance[];
  readonly labels: readonly Label[];
}

export function itemsOf(some: Partial<Items>): Items {
  return { shapes: new Map(), wires: [], instances: [], labels: [], ...some };
}

export function countItems({ shapes, wires, instances, labels }: Items): number {
  return countOf(shapes) + wires.length + instances.length + labels.length;
}

function joinLayers(all: readonly LayerShapes[]): LayerShapes {
  const filled = all.filter(({ size }) => size > 0);
  if (filled.length === 1) return filled[0];
  const keys = new Set(filled.flatMap((layers) => [...layers.keys()]));
  return new Map(
    [...keys].map((key) => [key, concatShapes(filled.flatMap((layers) => layers.get(key) ?? []))]),
  );
}

export function joinItems(all: readonly Items[]): Items {
  return {
    shapes: joinLayers(all.map(({ shapes }) => shapes)),
    wires: all.flatMap(({ wires }) => wires),
    instances: all.flatMap(({ instances }) => instances),
    labels: all.flatMap(({ labels }) => labels),
  };
}

/** Each shape, wire, instance and label by itself. */
export function splitItems({ shapes, wires, instances, labels }: Items): Items[] {
  return [
    ...[...shapes].flatMap(([layer, list]) =>
      Array.from({ length: shapeCount(list) }, (_, i) =>
        itemsOf({ shapes: new Map([[layer, pickShapes(list, [i])]]) }),
      ),
    ),
    ...wires.map((wire) => itemsOf({ wires: [wire] })),
    ...instances.map((instance) => itemsOf({ instances: [instance] })),
    ...labels.map((label) => itemsOf({ labels: [label] })),
  ];
}

/** The shapes, and the outlines of the wires. */
export function looseShapes({ shapes, wires }: Items): LayerShapes {
  return joinLayers([shapes, wireOutlines(wires)]);
}

/** A cell that holds the items. */
export function cellOfItems(name: string, items: Items): Cell {
  const instances = new InstancesBuilder();
  for (const instance of items.instances) instances.add(instance);
  const { labels, wires } = items;
  return createCell(name, {
    shapes: looseShapes(items),
    instances: instances.build(),
    labels,
    ...(wires.length > 0 && { wires }),
  });
}

export function itemsOfCell({ shapes, wires = [], instances, labels }: Cell): Items {
  return {
    ...withWires(
      mapLayers(shapes, (same) => same),
      wires,
    ),
    instances: Array.from(instances.cells, (_, i) => instanceAt(instances, i)),
    labels,
  };
}

/** The shapes, of which those that outline one of `wires` are that wire. */
export function withWires(shapes: LayerShapes, wires: readonly Wire[] = []): Items {
  const found = wiresAmong(wires, shapes);
  return itemsOf({
    shapes: found.length > 0 ? without(shapes, wireOutlines(found)) : shapes,
    wires: found,
  });
}

/** The loose shapes, and what the instances place on the layers `keys`. */
export function flatShapes(
  layout: Layout,
  items: Items,
  keys = layout.layers.map(layerKey),
): LayerShapes {
  if (items.instances.length === 0) return looseShapes(items);
  // No cell of a file has this name.
  const name = '\0';
  const cells = [...layout.cells, cellOfItems(name, itemsOf({ instances: items.instances }))];
  const layers = new Map(keys.map((key) => [key, flatten({ ...layout, cells }, name, [key])]));
  return joinLayers([looseShapes(items), mapLayers(layers, (same) => same)]);
}

/** Round the shapes and the points of the labels. */
export function boundsWithLabels(shapes: LayerShapes, labels: readonly Label[]): Box | null {
  const box = boundsOfAll([...shapes.values()]);
  if (labels.length === 0) return box;
  const round = boxAround(labels.flatMap(({ x, y }) => [x, y]));
  return box ? united(box, round) : round;
}

/** Whether the editor takes a placed copy of the cell as one thing. */
export function isWhole(cell: Cell): boolean {
  return Boolean(cell.made) || isGenerated(cell);
}

/** Whether the cell is an array or a pattern: drawn from its values, for one instance. */
export function isGenerated(cell: Cell): boolean {
  return cell.array !== undefined || cell.pattern !== undefined;
}

/**
 * What some shapes of the flattened cell belong to. An instance that is taken whole counts if `some`
 * or `all` of its shapes on the layers `keys` are among them.
 */
export function pickItems(
  layout: Layout,
  cell: Cell,
  picked: LayerShapes,
  keys: string[],
  needs: 'some' | 'all',
): Items {
  const whole = [...cell.instances.cells.keys()]
    .filter((i) => isWhole(layout.cells[cell.instances.cells[i]]))
    .map((i) => instanceAt(cell.instances, i));
  const placed = whole.length > 0 ? without(picked, cell.shapes) : null;
  if (!placed?.size) return withWires(picked, cell.wires);

  const flats = whole.map((instance) =>
    flatShapes(layout, itemsOf({ instances: [instance] }), keys),
  );
  const found = whole.map(() => 0);
  const theirs = mapLayers(placed, (shapes, key) => {
    const lists = flats.map((flat) => flat.get(key) ?? NO_SHAPES);
    const places = locateShapes(shapes, concatShapes(lists));
    let at = 0;
    lists.forEach((list, i) => {
      for (const place of places.subarray(at, (at += shapeCount(list)))) if (place >= 0) found[i]++;
    });
    return pickShapes(
      shapes,
      places.filter((place) => place >= 0),
    );
  });
  return {
    ...withWires(without(picked, theirs), cell.wires),
    instances: whole.filter(
      (_, i) => found[i] > 0 && (needs === 'some' || found[i] === countOf(flats[i])),
    ),
  };
}

/** An instance can be moved, turned, mirrored and magnified, but not stretched. */
export function transformInstance(instance: Instance, t: Transform): Instance {
  const { x, y } = placeCopy(t, instance, 0, 0);
  const mirrors = t.xx * t.yy < t.xy * t.yx;
  const angle = withoutDust((Math.atan2(t.yx, t.xx) * 180) / Math.PI);
  return {
    ...instance,
    x,
    y,
    mirrored: instance.mirrored !== mirrors,
    magnification: instance.magnification * withoutDust(Math.hypot(t.xx, t.yx)),
    angle: (720 + angle + (mirrors ? -instance.angle : instance.angle)) % 360,
    columnX: t.xx * instance.columnX + t.xy * instance.columnY,
    columnY: t.yx * instance.columnX + t.yy * instance.columnY,
    rowX: t.xx * instance.rowX + t.xy * instance.rowY,
    rowY: t.yx * instance.rowX + t.yy * instance.rowY,
  };
}

export function transformItems({ shapes, wires, instances, labels }: Items, t: Transform): Items {
  return {
    shapes: mapLayers(shapes, (list) => transformShapes(list, t)),
    wires: wires.map((wire) => transformWire(wire, t)),
    instances: instances.map((instance) => transformInstance(instance, t)),
    labels: labels.map((label) => ({ ...label, ...transformPoint(t, label) })),
  };
}
