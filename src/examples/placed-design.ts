import { findRegions, regionCount, regionShapes } from '../geometry/regions.ts';
import { boundsOf, boxOf, ShapesBuilder, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { InstancesBuilder } from '../layout/instances.ts';
import { createCell, createLayout, type Layout } from '../layout/layout.ts';
import { Random } from '../optimize/random.ts';
import { PITCH, technologyOf } from '../routing/board.ts';
import { drawStandardCells, RAIL, ROW_HEIGHT, type StandardCell } from './cell-library.ts';

const KEY = '1/0';
const NAME = 'PLACED';

/** The example cells at random in rows, each wired to two near it, as LEF and DEF would give them. */
export function placedDesign(rows: number, sites: number, seed: number): Layout {
  const library = drawStandardCells().map(macroOf);
  const random = new Random(seed);
  const instances = new InstancesBuilder();
  const [rowLines, components, nets, rails]: string[][] = [[], [], [], []];
  const used: typeof library = [];
  const railShapes = new ShapesBuilder();
  for (let row = 0; row <= rows; row++) {
    const y = row * ROW_HEIGHT;
    railShapes.addRectangle(0, y - RAIL / 2, sites * PITCH, y + RAIL / 2);
    rails.push(`metal1 ${RAIL} ( 0 ${y} ) ( ${sites * PITCH} ${y} )`);
    if (row === rows) break;
    const down = row % 2 === 1;
    const turn = down ? 'FS' : 'N';
    rowLines.push(`ROW row${row} core 0 ${y} ${turn} DO ${sites} BY 1 STEP ${PITCH} 0 ;`);
    for (let x = 0; ;) {
      const macro = library[random.below(library.length)];
      if (x + macro.width > sites * PITCH) break;
      if (!used.includes(macro)) used.push(macro);
      const n =
        components.push(`- u${components.length} ${macro.name} + PLACED ( ${x} ${y} ) ${turn} ;`) -
        1;
      const at = { x, y: down ? y + ROW_HEIGHT : y, mirrored: down, angle: 0 };
      instances.add({ ...at, cell: used.indexOf(macro) });
      const driver = Math.max(0, n - 1 - random.below(12));
      // A cell with one pin only drives.
      if (n > 0 && macro.input !== 'P0')
        nets[driver] =
          `${nets[driver] ?? `- n${driver} ( u${driver} P0 )`} ( u${n} ${macro.input} )`;
      x += macro.width + (random.below(4) === 0 ? (1 + random.below(3)) * PITCH : 0);
    }
  }
  const section = (name: string, lines: string[]): string =>
    `${name} ${lines.length} ;\n${lines.join('\n')}\nEND ${name}`;
  const power = ['VSS', 'VDD'].map(
    (name, odd) =>
      `- ${name} ( * ${name} ) + ROUTED ${rails.filter((_, i) => i % 2 === odd).join(' NEW ')} ;`,
  );
  const def = [
    `VERSION 5.8 ;\nDESIGN ${NAME} ;\nUNITS DISTANCE MICRONS 1000 ;`,
    `DIEAREA ( 0 0 ) ( ${sites * PITCH} ${rows * ROW_HEIGHT} ) ;`,
    ...rowLines,
    section('COMPONENTS', components),
    section('SPECIALNETS', power),
    section(
      'NETS',
      nets.flatMap((net) => `${net} ;`),
    ),
    'END DESIGN\n',
  ].join('\n');
  const lef = [
    technologyOf(['metal1', 'metal2', 'metal3', 'metal4']),
    `SITE core\nSIZE ${PITCH / 1000} BY ${ROW_HEIGHT / 1000} ;\nEND core`,
    ...library.map(({ text }) => text),
    'END LIBRARY\n',
  ].join('\n');
  const cells = [
    ...used.map(({ name, shapes }) => createCell(name, { shapes: new Map([[KEY, shapes]]) })),
    createCell(NAME, {
      shapes: new Map([[KEY, railShapes.build()]]),
      instances: instances.build(),
    }),
  ];
  const layers = { [KEY]: 'metal1' };
  return {
    ...createLayout(NAME, 1, cells, layers),
    design: { def, lefs: [lef], cell: NAME, layers },
  };
}

/** With its rails. Every other feature is a pin. */
function macroOf({ name, width, metal }: StandardCell): {
  name: string;
  width: number;
  shapes: Shapes;
  input: string;
  text: string;
} {
  const builder = new ShapesBuilder().addRange(metal, 0, shapeCount(metal));
  for (const y of [0, ROW_HEIGHT]) builder.addRectangle(0, y - RAIL / 2, width, y + RAIL / 2);
  const shapes = builder.build();
  const features = findRegions(shapes);
  let signals = 0;
  const pins = Array.from({ length: regionCount(features) }, (_, f) => {
    const own = regionShapes(features, f);
    const [, bottom, , top] = boundsOf(own)!;
    const pin = bottom < 0 ? 'VSS' : top > ROW_HEIGHT ? 'VDD' : `P${signals++}`;
    const rects = Array.from(
      { length: shapeCount(own) },
      (__, i) =>
        `RECT ${boxOf(own, i)
          .map((nm) => nm / 1000)
          .join(' ')} ;`,
    );
    return `PIN ${pin}\nPORT\nLAYER metal1 ;\n${rects.join('\n')}\nEND\nEND ${pin}`;
  });
  const head = `MACRO ${name}\nCLASS CORE ;\nSIZE ${width / 1000} BY ${ROW_HEIGHT / 1000} ;\nSYMMETRY X Y ;\nSITE core ;`;
  return {
    name,
    width,
    shapes,
    input: `P${signals - 1}`,
    text: [head, ...pins, `END ${name}`].join('\n'),
  };
}
