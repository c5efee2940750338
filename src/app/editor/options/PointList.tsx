import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_LISTED_POINTS } from '../draw-handles.ts';
import { attempt } from '../edit.ts';
import { addPointAfter, removePoint, setPoint, type Editable } from '../points.ts';
import { LengthField } from './LengthField.tsx';

/** The corners of a shape, or the centre line of a wire. */
export function PointList({ line: { points, closed } }: { line: Editable }): ReactNode {
  if (points.length > MAX_LISTED_POINTS)
    return (
      <p className="hint">
        At most {MAX_LISTED_POINTS} points are listed. Drag these on the canvas.
      </p>
    );
  /** Half way to the next point. Past the end of a wire, it runs on. */
  const add = (n: number): void => {
    const runsOn = !closed && n === points.length - 1;
    const [from, to] = [points[n], runsOn ? points[n - 1] : points[(n + 1) % points.length]];
    const share = runsOn ? -0.5 : 0.5;
    addPointAfter(n, { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
  };
  return (
    <ol className="points floating" aria-label="Points">
      {points.map((point, n) => (
        <li key={n} className="line">
          {(['x', 'y'] as const).map((axis) => (
            <LengthField
              key={axis}
              label={`${axis}${n + 1}`}
              help="Moves this point alone."
              signed
              patient
              value={point[axis]}
              onChange={(to) => attempt(() => setPoint(n, { ...point, [axis]: to }))}
            />
          ))}
          <span className="buttons">
            <button
              className="button icon"
              aria-label={`Add a point after ${n + 1}`}
              title="Add a point after this"
              onClick={() => attempt(() => add(n))}
            >
              <Plus size={14} />
            </button>
            <button
              className="button icon"
              aria-label={`Remove point ${n + 1}`}
              title="Remove this point"
              onClick={() => attempt(() => removePoint(n))}
            >
              <Minus size={14} />
            </button>
          </span>
        </li>
      ))}
    </ol>
  );
}
