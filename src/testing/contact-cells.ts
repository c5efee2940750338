import { decompose } from '../decompose/decompose.ts';
import { rectangles, type Shapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { correct } from '../litho/correct/correct.ts';
import type { MethodName } from '../litho/correct/methods.ts';
import { decomposeForPrint } from '../litho/guided/guide.ts';
import type { GuideName } from '../litho/guided/guides.ts';
import { sizedFor, type Process } from '../litho/process.ts';
import { simulate, type Simulation } from '../litho/simulate.ts';
import { readDataLayout } from './data.ts';

export const CELLS =
  'NAND2_X1 NOR3_X1 AOI21_X1 OAI22_X1 AND3_X1 XOR2_X1 MUX2_X1 AOI221_X1 OAI211_X1 HA_X1'.split(' ');

/** Ma and others' colouring distance and EPE limit, in nm. */
const [DISTANCE, EPE_LIMIT] = [110, 10];

interface ContactLayer {
  target: Shapes;
  nmPerUnit: number;
}

/** The contact layers of NanGate45 cells. A `scale` under 1 shrinks them. */
export function contactLayers(cells = CELLS, scale = 1): ContactLayer[] {
  const layout = readDataLayout('layouts/NangateOpenCellLibrary.gds');
  return cells.map((cell) => ({
    target: rectangles(flatten(layout, cell, ['10/0']).boxes.map((at) => Math.round(scale * at))),
    nmPerUnit: layout.nmPerUnit,
  }));
}

/**
 * Splits a layer in two, by print or without a guide by distance, corrects the masks and prints them.
 * Unless a method is named, `unified` keeps its own masks and the others get OPC-lite.
 */
export async function printContacts(
  layer: ContactLayer,
  optics: Process,
  guide: GuideName | null,
  { method, distance = DISTANCE }: { method?: MethodName; distance?: number } = {},
): Promise<Simulation> {
  const { target, nmPerUnit } = layer;
  const process = sizedFor({ ...optics, epeLimit: EPE_LIMIT }, [target], nmPerUnit);
  const rules = {
    masks: 2,
    distance: distance / nmPerUnit,
    stitches: false,
    stitchWeight: 0.1,
    minPiece: 0,
    overlap: 0,
  };
  const guided = guide ? await decomposeForPrint(layer, process, { guide }) : undefined;
  const split = guided ?? (await decompose({ shapes: target }, rules));
  const { masks } =
    (!method && guided?.correction) ||
    (await correct({ masks: split.masks, nmPerUnit }, process, { method }));
  return simulate({ masks, target, nmPerUnit }, process, { pixel: 2 });
}
