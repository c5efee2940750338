import type { Design } from '../formats/lefdef/model.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { grown } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { createCell, createLayout, type Layout } from '../layout/layout.ts';

/** The made-up process of boards and of the example cells, in nanometres. */
export const PITCH = 64;
export const WIRE = 32;
const LAYERS = ['metal1', 'metal2', 'metal3'];
const NAME = 'BOARD';
/** The layer of the pins. */
export const PIN_KEY = '1/0';

/** Neighbouring tracks are near, and so are wires that end one track apart. */
export const BOARD_RULES = { masks: 2, distance: 80, stitches: true, minPiece: WIRE, overlap: 10 };

export type Spot = readonly [column: number, row: number];

/** Pins and blockages on a square grid of tracks. Pins are on the lowest layer, and blockages shut all. */
export interface Board {
  columns: number;
  rows: number;
  nets: { name: string; pins: Spot[] }[];
  /** From the first column and row to the last. */
  blockages: Box[];
}

const microns = (nm: number): number => nm / 1000;
const SQUARE = `RECT ${[-1, -1, 1, 1].map((sign) => microns((sign * WIRE) / 2)).join(' ')} ;`;

/** The start of a LEF: these metals of the made-up process, and the vias between them. */
export function technologyOf(metals: readonly string[]): string {
  return [
    'VERSION 5.8 ;',
    'UNITS\n  DATABASE MICRONS 1000 ;\nEND UNITS',
    ...metals.flatMap((name, l) => {
      const sizes = `WIDTH ${microns(WIRE)} ;\n  SPACING ${microns(PITCH - WIRE)} ;`;
      const direction = l % 2 ? 'VERTICAL' : 'HORIZONTAL';
      const metal = `LAYER ${name}\n  TYPE ROUTING ;\n  MASK 3 ;\n  DIRECTION ${direction} ;\n  PITCH ${microns(PITCH)} ;\n  ${sizes}\nEND ${name}`;
      return l === 0 ? [metal] : [`LAYER via${l}\n  TYPE CUT ;\n  ${sizes}\nEND via${l}`, metal];
    }),
    ...metals.slice(1).map((upper, l) => {
      const figures = [metals[l], `via${l + 1}`, upper].map(
        (layer) => `  LAYER ${layer} ;\n    ${SQUARE}`,
      );
      return [`VIA V${l + 1} DEFAULT`, ...figures, `END V${l + 1}`].join('\n');
    }),
  ].join('\n');
}

const LEF = `${technologyOf(LAYERS)}\nEND LIBRARY\n`;

/** Where a track lies, in nanometres. */
export function trackAt(index: number): number {
  return (index + 0.5) * PITCH;
}

export function trackNear(nm: number): number {
  return Math.floor(nm / PITCH);
}

/** A board is an ordinary DEF with its LEF, so it is kept, shared and exported like any other. */
export function layoutOfBoard({ columns, rows, nets, blockages }: Board): Layout {
  const section = (name: string, entries: string[]): string =>
    [
      `${name} ${entries.length} ;`,
      ...entries.map((entry) => `  - ${entry} ;`),
      `END ${name}`,
    ].join('\n');
  const half = WIRE / 2;
  const pins = nets.flatMap(({ name, pins: spots }) =>
    spots.map(
      ([column, row], n) =>
        `${name}.${n + 1} + NET ${name} + LAYER ${LAYERS[0]} ( ${-half} ${-half} ) ( ${half} ${half} ) + PLACED ( ${trackAt(column)} ${trackAt(row)} ) N`,
    ),
  );
  const blocked = blockages.flatMap((box) => {
    const [left, bottom, right, top] = box.map(
      (track, side) => trackAt(track) + (side < 2 ? -half : half),
    );
    return LAYERS.map((layer) => `LAYER ${layer} RECT ( ${left} ${bottom} ) ( ${right} ${top} )`);
  });
  const text = [
    `VERSION 5.8 ;\nDESIGN ${NAME} ;\nUNITS DISTANCE MICRONS 1000 ;`,
    `DIEAREA ( 0 0 ) ( ${columns * PITCH} ${rows * PITCH} ) ;`,
    section('PINS', pins),
    section('BLOCKAGES', blocked),
    section(
      'NETS',
      nets.map(({ name, pins: spots }) =>
        [name, ...spots.map((_, n) => `( PIN ${name}.${n + 1} )`)].join(' '),
      ),
    ),
    'END DESIGN\n',
  ].join('\n');
  // Drawn here as the reader would draw it, since a drag makes a board at every step.
  const squares = nets.flatMap((net) =>
    net.pins.map(([column, row]) =>
      grown([trackAt(column), trackAt(row), trackAt(column), trackAt(row)], half),
    ),
  );
  const cell = createCell(NAME, { shapes: new Map([[PIN_KEY, fromBoxes(squares)]]) });
  const layers = { [PIN_KEY]: LAYERS[0] };
  return {
    ...createLayout(NAME, 1, [cell], layers),
    design: { def: text, lefs: [LEF], cell: NAME, layers },
  };
}

export function isBoard({ design }: Layout): boolean {
  return design?.cell === NAME && design.lefs.length === 1 && design.lefs[0] === LEF;
}

/** For a design that `layoutOfBoard` made, routed or not. */
export function boardOf({ dieArea, nets, pins, blockages }: Design): Board {
  const places = new Map(pins.map(({ name, ports }) => [name, ports[0]?.placement]));
  const spotOf = (pin: string): Spot[] => {
    const at = places.get(pin);
    return at ? [[trackNear(at.x), trackNear(at.y)]] : [];
  };
  return {
    columns: trackNear(dieArea[2]),
    rows: trackNear(dieArea[3]),
    nets: nets.map(({ name, connections }) => ({
      name,
      pins: connections.flatMap(({ pin }) => spotOf(pin)),
    })),
    blockages: blockages.flatMap(({ layer, xy: [x0, y0, x1, y1] }): Box[] =>
      layer === LAYERS[0] ? [[trackNear(x0), trackNear(y0), trackNear(x1), trackNear(y1)]] : [],
    ),
  };
}
