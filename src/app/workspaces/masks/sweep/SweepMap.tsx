import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { drawMap } from '../../../../patterns/map.ts';
import { describeOutcome, nameOfPoint } from '../../../../patterns/outcome.ts';
import { countIn } from '../../../../patterns/ranges.ts';
import type { Size } from '../../../model/camera.ts';
import { goToPoint } from './canvas.ts';
import { choosePoint, useSweep } from './store.ts';

function visit(point: number): void {
  choosePoint(point);
  goToPoint(point);
}

/** A click or an arrow key goes to a point. */
export function SweepMap({ width, height }: Size): ReactNode {
  const { order, outcomes, chosen } = useSweep();
  const pattern = order?.pattern;
  const map = useMemo(
    () => pattern && drawMap(pattern, outcomes, { width, height }),
    [pattern, outcomes, width, height],
  );
  if (!pattern || !map) return null;
  const columns = countIn(pattern.sweep![0]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: columns, ArrowDown: -columns }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    if (outcomes[chosen + step]) visit(chosen + step);
  };
  return (
    <svg
      {...{ width, height, onKeyDown }}
      className="sweep-map"
      role="application"
      tabIndex={0}
      aria-label="Map of the sweep. The arrow keys go from point to point."
    >
      {map.boxes.map(({ point, text, ink, ...box }, n) => (
        <g
          key={n}
          data-point={point}
          onClick={point === undefined ? undefined : () => visit(point)}
        >
          {point !== undefined && (
            <title>{`${nameOfPoint(pattern, outcomes[point].values)}: ${describeOutcome(outcomes[point])}`}</title>
          )}
          <rect {...box} />
          {text && (
            <text
              x={box.x + box.width / 2}
              y={box.y + box.height / 2 + 4}
              textAnchor="middle"
              fill={ink}
            >
              {text}
            </text>
          )}
        </g>
      ))}
      {map.boxes
        .filter(({ point }) => point === chosen)
        .map(({ x, y, width: w, height: h }, n) => (
          <rect key={n} className="chosen" x={x} y={y} width={w} height={h} />
        ))}
      {map.texts.map(({ text, anchor, ...at }, n) => (
        <text key={n} {...at} className="axis" textAnchor={anchor}>
          {text}
        </text>
      ))}
    </svg>
  );
}
