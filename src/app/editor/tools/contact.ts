import { SquareDot } from 'lucide-react';
import type { Shapes } from '../../../geometry/shapes.ts';
import { wireThrough } from '../../../layout/reshape.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { addItems, drawnShapes } from '../edit.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { sizeOf } from '../sizes.ts';
import { clearSketch, useSketch } from '../sketch.ts';
import { drawLive } from './draw-live.ts';
import type { Tool } from './tool.ts';
import { snapSquare } from './wire.ts';

function contactAt(pointer: Pointer, others = shapesOn(snapKeys())): Shapes {
  const side = sizeOf('contactSize');
  return wireThrough([snapSquare(pointer, side, others)], side);
}

export const contactTool: Tool = {
  label: 'Contact',
  icon: SquareDot,
  key: 'C',
  hint: 'Click to place a contact.',
  hover(pointer) {
    useSketch.setState({ shape: contactAt(pointer) });
    return 'crosshair';
  },
  tap(pointer) {
    addItems(drawnShapes(contactAt(pointer)));
    clearSketch();
  },
  drag() {
    const others = shapesOn(snapKeys());
    return drawLive((pointer) => drawnShapes(contactAt(pointer, others)));
  },
};
