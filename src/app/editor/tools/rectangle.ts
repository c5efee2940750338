import { RectangleHorizontal } from 'lucide-react';
import { ShapesBuilder } from '../../../geometry/shapes.ts';
import { drawnShapes } from '../edit.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { useSketch } from '../sketch.ts';
import { snapPoint } from '../snap.ts';
import { drawLive } from './draw-live.ts';
import type { Tool } from './tool.ts';

export const rectangleTool: Tool = {
  label: 'Rectangle',
  icon: RectangleHorizontal,
  key: 'R',
  hint: 'Drag from corner to corner. Alt turns snapping off.',
  hover(pointer) {
    useSketch.setState({ aim: snapPoint(pointer) });
    return 'crosshair';
  },
  drag(from) {
    const others = shapesOn(snapKeys());
    const a = snapPoint(from, others);
    return drawLive((pointer) => {
      const b = snapPoint(pointer, others);
      return a.x === b.x || a.y === b.y
        ? null
        : drawnShapes(new ShapesBuilder().addRectangle(a.x, a.y, b.x, b.y).build());
    });
  },
};
