import type { Figure } from '../formats/lefdef/model.ts';
import { originOf, placePoints } from '../formats/lefdef/placing.ts';
import { parseDesign } from '../formats/lefdef/read.ts';
import { traceNets, tracePinsAndFills, type Tracer } from '../formats/lefdef/trace.ts';
import { areaOf, boxesOf, dropNarrow, fromBoxes, subtract, unite } from '../geometry/booleans.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { boxAround, facing, gapsBetween } from '../geometry/boxes.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import type { Box } from '../geometry/shapes.ts';

interface Piece {
  layer: string;
  box: Box;
  net: string;
  /** Of a terminal, whose figures are joined inside its cell. */
  pin?: string;
  routed: boolean;
}

export interface Verdict {
  /** Nets whose pins are not all joined. */
  open: string[];
  faults: string[];
  wirelength: number;
}

/** Judges a routed DEF from its text alone. It shares nothing with the router. */
export function checkRoutes(def: string, lefs: readonly string[]): Verdict {
  const design = parseDesign({ def, lefs });
  const { library } = design;
  const pieces: Piece[] = [];
  let wirelength = 0;
  const add = (
    { layer, xy }: Pick<Figure, 'layer' | 'xy'>,
    owner: Omit<Piece, 'layer' | 'box'>,
  ): void => void pieces.push({ layer, box: boxAround(xy), ...owner });
  const tracer = (owner: Omit<Piece, 'layer' | 'box'>): Tracer => ({
    segment(segment) {
      const { from, to } = segment;
      if (owner.routed) wirelength += Math.abs(from.x - to.x) + Math.abs(from.y - to.y);
      add(segment, owner);
    },
    figure: (figure) => add(figure, owner),
    via: (use) =>
      library.vias
        .get(use.via)!
        .figures.forEach(({ layer, xy }) => add({ layer, xy: placePoints(xy, use) }, owner)),
  });
  const netOf = new Map(
    design.nets.flatMap(({ name, connections }) =>
      connections.map(({ component, pin }) => [`${component} ${pin}`, name]),
    ),
  );
  const terminal = (pin: string): Omit<Piece, 'layer' | 'box'> => ({
    pin,
    net: netOf.get(pin) ?? '',
    routed: false,
  });
  traceNets({ ...design, nets: [] }, tracer({ net: '', routed: false }));
  for (const net of design.nets)
    traceNets({ ...design, specialNets: [], nets: [net] }, tracer({ net: net.name, routed: true }));
  for (const pin of design.pins)
    tracePinsAndFills({ ...design, pins: [pin] }, tracer(terminal(`PIN ${pin.name}`)));
  for (const { layer, xy } of design.blockages)
    if (layer) add({ layer, xy }, { net: '', routed: false });
  for (const { name, macro: type, placement } of design.components) {
    const macro = library.macros.get(type)!;
    for (const { name: pin, figures } of placement
      ? [...macro.pins, { name: '', figures: macro.obstructions }]
      : [])
      for (const { layer, xy } of figures)
        add(
          { layer, xy: placePoints(xy, originOf(macro, placement!)) },
          terminal(`${name} ${pin}`),
        );
  }

  const sets = new DisjointSets(pieces.length);
  const firstOfPin = new Map<string, number>();
  pieces.forEach(
    ({ pin }, i) => pin && sets.unite(i, firstOfPin.get(pin) ?? firstOfPin.set(pin, i).get(pin)!),
  );
  const faults: string[] = [];
  const layers = [...library.layers.values()].filter(
    ({ type }) => type === 'ROUTING' || type === 'CUT',
  );
  const on = (layer: string): number[] =>
    [...pieces.keys()].filter((i) => pieces[i].layer === layer);
  const eachPair = (
    indices: number[],
    distance: number,
    visit: (i: number, j: number) => void,
  ): void => {
    const pairs = boxPairs(Int32Array.from(indices.flatMap((i) => pieces[i].box)), distance);
    for (let at = 0; at < pairs.length; at += 2) visit(indices[pairs[at]], indices[pairs[at + 1]]);
  };
  layers.forEach(({ name, type, spacing, width }, l) => {
    const here = on(name);
    const byNet = new Map<string, Box[]>();
    for (const i of here)
      if (!byNet.get(pieces[i].net)?.push(pieces[i].box)) byNet.set(pieces[i].net, [pieces[i].box]);
    eachPair(here, spacing, (i, j) => {
      const [a, b] = [pieces[i], pieces[j]];
      const touch = Math.max(...gapsBetween(a.box, b.box)) <= 0;
      if (touch && a.net === b.net) sets.unite(i, j);
      if (!a.routed && !b.routed) return;
      const gap = facing(a.box, b.box)?.gap;
      const notch = gap && areaOf(subtract(fromBoxes([gap]), fromBoxes(byNet.get(a.net)!))) > 0;
      if (a.net !== b.net || type === 'CUT' || notch)
        faults.push(
          `${touch ? 'short' : 'spacing'} on ${name}: ${a.net} at ${a.box} and ${b.net} at ${b.box}`,
        );
    });
    if (type === 'CUT') {
      for (const metal of [layers[l - 1], layers[l + 1]])
        eachPair(metal ? [...here, ...on(metal.name)] : [], 0, (i, j) => {
          if (
            pieces[i].net === pieces[j].net &&
            Math.max(...gapsBetween(pieces[i].box, pieces[j].box)) < 0
          )
            sets.unite(i, j);
        });
    } else {
      const [all, given] = [here, here.filter((i) => !pieces[i].routed)].map((list) =>
        unite(fromBoxes(list.map((i) => pieces[i].box))),
      );
      const narrow = subtract(subtract(all, dropNarrow(all, (width - 1) >> 1)), given);
      faults.push(...boxesOf(narrow).map((box) => `width on ${name} at ${box}`));
    }
  });
  const open = design.nets.filter(({ connections }) => {
    const roots = connections.map(({ component, pin }, n) => {
      const first = firstOfPin.get(`${component} ${pin}`);
      return first === undefined ? -1 - n : sets.find(first);
    });
    return new Set(roots).size > 1;
  });
  return { open: open.map(({ name }) => name), faults, wirelength };
}
