// The dimensions of the selected pattern on the canvas, whose ends can be dragged.
import type { Point } from '../../../geometry/shapes.ts';
import { IDENTITY, placeCopy, transformPoint } from '../../../layout/transform.ts';
import { drawPattern } from '../../../patterns/draw.ts';
import { formatValue } from '../../../patterns/parameters.ts';
import { pixelX, pixelY, type Frame } from '../../canvas/frame.ts';
import { drawDot, drawLabel, strokeRimmed } from '../../canvas/primitives.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { inNanometres, sizeOf, wholeUnits } from '../sizes.ts';
import type { ToolDrag } from '../tools/tool.ts';
import { grabPattern, patternFault, selectedPattern } from './edit-pattern.ts';

interface Line {
  key: string;
  from: Point;
  to: Point;
}

/** In CSS pixels. A shorter line is not shown. */
const SHORTEST = 6;

function selectedLines(): Line[] {
  const placed = selectedPattern();
  if (!placed || placed.pattern.sweep || patternFault(placed.pattern)) return [];
  const { pattern, instance } = placed;
  const transform = placeCopy(IDENTITY, instance, 0, 0);
  return drawPattern(pattern, pattern.values, inNanometres(1)).dimensions.map(
    ({ key, line: [x0, y0, x1, y1] }) => ({
      key,
      from: transformPoint(transform, { x: x0, y: y0 }),
      to: transformPoint(transform, { x: x1, y: y1 }),
    }),
  );
}

function lengthOf({ from, to }: Pick<Line, 'from' | 'to'>): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function drawDimensions(frame: Frame): void {
  const { palette, ratio, scale } = frame;
  const lines = selectedLines().filter((line) => lengthOf(line) * scale >= SHORTEST * ratio);
  const labelled: Point[] = [];
  for (const { key, from, to } of lines) {
    const [x0, y0, x1, y1] = [
      pixelX(frame, from.x),
      pixelY(frame, from.y),
      pixelX(frame, to.x),
      pixelY(frame, to.y),
    ];
    const upright = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const tick = upright ? `m${-4 * ratio} 0h${8 * ratio}` : `m0 ${-4 * ratio}v${8 * ratio}`;
    strokeRimmed(
      frame,
      new Path2D(`M${x0} ${y0}${tick}M${x0} ${y0}L${x1} ${y1}`),
      palette.ink,
      1.5,
    );
    drawDot(frame, to.x, to.y, 6, palette.background);
    drawDot(frame, to.x, to.y, 4.5, palette.hand);
    const text = `${key} ${formatValue(selectedPattern()!.pattern, key, selectedPattern()!.pattern.values[key])}`;
    const aside = (3.5 * text.length + 16) * ratio;
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    // On whichever side no other label is.
    const place = [1, -1]
      .map((side) => (upright ? { x: x + side * aside, y } : { x, y: y - side * 18 * ratio }))
      .find((at) =>
        labelled.every(
          (other) => Math.abs(other.x - at.x) > 92 * ratio || Math.abs(other.y - at.y) > 20 * ratio,
        ),
      );
    if (!place) continue;
    labelled.push(place);
    drawLabel(frame, text, place.x, place.y);
  }
}

export function dimensionUnder({ at, reach }: Pointer): Line | undefined {
  return selectedLines().find(
    (line) => lengthOf(line) > 0 && lengthOf({ from: at, to: line.to }) <= reach,
  );
}

/** The value goes in steps of the grid, or with Alt of the database unit. It stops short of one that does not fit. */
export function dragDimension(line: Line, start: Pointer): ToolDrag {
  const placed = selectedPattern()!;
  const { pattern, instance } = placed;
  const { key, from, to } = line;
  const put = grabPattern(placed);
  let last = pattern.values[key];
  return {
    move({ at, free }) {
      const along =
        ((at.x - start.at.x) * (to.x - from.x) + (at.y - start.at.y) * (to.y - from.y)) /
        lengthOf(line);
      const step = free ? 1 : sizeOf('grid');
      const nm = inNanometres(
        wholeUnits(pattern.values[key]) + step * Math.round(along / instance.magnification / step),
      );
      const next = { ...pattern, values: { ...pattern.values, [key]: nm } };
      if (nm === last || patternFault(next)) return;
      last = nm;
      put(next);
    },
    changedNothing: () => last === pattern.values[key],
  };
}
