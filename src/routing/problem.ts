import { refuseMissingMacros, refuseOverlappingCells } from '../formats/lefdef/components.ts';
import type { Design, Figure, Net } from '../formats/lefdef/model.ts';
import { originOf, placePoints } from '../formats/lefdef/placing.ts';
import { traceNets, tracePinsAndFills, type Tracer } from '../formats/lefdef/trace.ts';
import { boxesOf, unite } from '../geometry/booleans.ts';
import { boxAround } from '../geometry/boxes.ts';
import { ShapesBuilder, type Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { NO_COLOUR, NO_NET, type Shape } from './shape.ts';
import { dieOf, stackOf, type Level } from './stack.ts';

export interface Pin {
  /** As "u1/A", or the name of a pin of the design. */
  name: string;
  shapes: Shape[];
  /** Round all its figures, even those on no level. Null if it has none, or is not placed. */
  bounds: Box | null;
}

export interface Signal {
  name: string;
  pins: Pin[];
}

/** What there is to route. A shape's `net` indexes `nets`. */
export interface Problem {
  die: Box;
  levels: Level[];
  nets: Signal[];
  /** All that stays, the nets' pins included. */
  fixed: Shape[];
}

/** The nets whose routing is replaced. Power and ground keep theirs. */
export function signalsOf({ nets, specialNets }: Design): Net[] {
  const special = new Set(specialNets.map(({ name }) => name));
  return nets.filter(({ name, use }) => !/POWER|GROUND/i.test(use) && !special.has(name));
}

export function problemOf(design: Design): Problem {
  const die = dieOf(design);
  refuseMissingMacros(design);
  refuseOverlappingCells(design);
  const terminals = terminalsOf(design);
  const signals = signalsOf(design);
  const wanted = signals.filter(({ connections }) => connections.length > 1);
  if (wanted.length === 0)
    throw new InputError('The DEF has no signal net with two pins to connect.');
  const connected = wanted.map((net) => connectionsOf(net, terminals));
  const levels = stackOf(
    design,
    new Set(
      connected.flatMap((pins) => pins.flatMap(([, figures]) => figures.map((f) => f.layer))),
    ),
  );
  const fixed: Shape[] = [];
  const add = adder(levels, fixed);
  const used = new Set<Figure[]>();
  const nets = wanted.map(({ name }, net) => ({
    name,
    pins: connected[net].map(([pin, figures]): Pin => {
      if (used.has(figures))
        throw new InputError(`The pin ${pin} of net "${name}" is connected twice.`);
      used.add(figures);
      return {
        name: pin,
        shapes: figures.flatMap((figure) => add(figure, 'pin', net)),
        bounds: figures.length > 0 ? boxAround(figures.flatMap(({ xy }) => xy)) : null,
      };
    }),
  }));
  for (const pins of terminals.values())
    for (const figures of pins.values())
      if (!used.has(figures)) for (const figure of figures) add(figure, 'fixed');
  const stripped = new Set(signals);
  const tracer = collector(design, (figure) => add(figure, 'fixed'));
  traceNets({ ...design, nets: design.nets.filter((net) => !stripped.has(net)) }, tracer);
  tracePinsAndFills({ ...design, pins: [] }, tracer);
  for (const { layer, xy } of design.blockages) if (layer) add({ layer, xy }, 'blockage');
  return { die, levels, nets, fixed };
}

/** By component, "PIN" for the design itself, and then by pin. Obstructions are the pin "". */
type Terminals = Map<string, Map<string, Figure[]>>;

function terminalsOf(design: Design): Terminals {
  const { components, library, pins } = design;
  const terminals: Terminals = new Map([['PIN', new Map()]]);
  for (const pin of pins) {
    const figures: Figure[] = [];
    const own = { ...design, pins: [pin], fills: { figures: [], vias: [] } };
    tracePinsAndFills(
      own,
      collector(design, (figure) => figures.push(figure)),
    );
    terminals.get('PIN')!.set(pin.name, figures);
  }
  for (const { name, macro: type, placement } of components) {
    const macro = library.macros.get(type)!;
    const origin = placement && originOf(macro, placement);
    const placed = (figures: Figure[]): Figure[] =>
      origin ? figures.map((figure) => ({ ...figure, xy: placePoints(figure.xy, origin) })) : [];
    const own = new Map(macro.pins.map((pin) => [pin.name, placed(pin.figures)]));
    terminals.set(name, own.set('', placed(macro.obstructions)));
  }
  return terminals;
}

function connectionsOf({ name, connections }: Net, terminals: Terminals): [string, Figure[]][] {
  const found = new Map<string, Figure[]>();
  for (const { component, pin } of connections) {
    const label = component === 'PIN' ? pin : `${component}/${pin}`;
    const figures = terminals.get(component)?.get(pin);
    if (!figures) throw new InputError(`Net "${name}" connects ${label}, which does not exist.`);
    found.set(label, figures);
  }
  return [...found];
}

function collector({ library }: Design, take: (figure: Figure) => unknown): Tracer {
  return {
    segment: take,
    figure: take,
    via(use) {
      const { columns = 1, rows = 1, stepX = 0, stepY = 0 } = use.repeat ?? {};
      for (let copy = 0; copy < columns * rows; copy++) {
        const x = use.x + (copy % columns) * stepX;
        const y = use.y + Math.floor(copy / columns) * stepY;
        for (const figure of library.vias.get(use.via)?.figures ?? [])
          take({ ...figure, xy: placePoints(figure.xy, { ...use, x, y }) });
      }
    },
  };
}

/** Gives a function that adds a figure's rectangles to `fixed`, and returns them. */
function adder(
  levels: Level[],
  fixed: Shape[],
): (figure: Pick<Figure, 'layer' | 'xy'>, kind: Shape['kind'], net?: number) => Shape[] {
  const layers = new Map(
    levels.flatMap(({ tech, cutName }, l) => [
      [tech.name, 2 * l] as const,
      [cutName, 2 * l + 1] as const,
    ]),
  );
  return ({ layer: name, xy }, kind, net = NO_NET) => {
    const layer = layers.get(name);
    if (layer === undefined) return [];
    const { tech, cutSpacing } = levels[layer >> 1];
    const shapes = boxesOfOutline(xy).map((box): Shape => {
      const width = kind === 'blockage' ? 0 : Math.min(box[2] - box[0], box[3] - box[1]);
      const wide = tech.wideSpacings.findLast(([over]) => width > over)?.[1] ?? 0;
      const spacing = layer % 2 ? cutSpacing : Math.max(tech.spacing, wide);
      return { layer, box, net, kind, colour: NO_COLOUR, spacing, part: 0 };
    });
    fixed.push(...shapes);
    return shapes;
  };
}

/** A slanted polygon counts as its box. */
function boxesOfOutline(xy: number[]): Box[] {
  if (xy.length > 4)
    return boxesOf(unite(new ShapesBuilder().addPolygon(xy.map(Math.round)).build()));
  const box = boxAround(xy);
  return box[0] < box[2] && box[1] < box[3] ? [box] : [];
}
