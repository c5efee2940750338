import { useEffect, type ReactNode } from 'react';
import { scaled } from '../../../geometry/boxes.ts';
import type { Box } from '../../../geometry/shapes.ts';
import { indicesIn } from '../../../litho/rects.ts';
import { LOOK_ONLY } from '../../model/canvas-mode.ts';
import { useDocument } from '../../model/document.ts';
import type { Input, Pointer } from '../../model/pointer-input.ts';
import { useSolving } from '../../model/solving.ts';
import { formatLength } from '../../ui/format.ts';
import { usePalette } from '../../ui/theme.ts';
import { changePrint, mainSide, usePrint, usePrinted } from './store.ts';
import { windowInSight } from './subject.ts';

const [WIDTH, HEIGHT, FOOT] = [240, 120, 16];
/** In pitches. */
const FIRST_LENGTH = 10;
/** A line this close to level or upright is made exactly so. */
const SNAP = 0.08;

const stopCutting = (): void => changePrint({ cutting: false });

function nmOf({ at }: Pointer): number[] {
  const { nmPerUnit } = useDocument.getState().layout;
  return [at.x * nmPerUnit, at.y * nmPerUnit];
}

export const CUT_INPUT: Input = {
  ...LOOK_ONLY,
  hover: () => 'crosshair',
  tap: stopCutting,
  drag(from) {
    const [x0, y0] = nmOf(from);
    return {
      move(pointer) {
        const [x1, y1] = nmOf(pointer);
        const near = SNAP * Math.hypot(x1 - x0, y1 - y0);
        changePrint({
          cut: [x0, y0, Math.abs(x1 - x0) < near ? x0 : x1, Math.abs(y1 - y0) < near ? y0 : y1],
        });
      },
      end: stopCutting,
      cancel: stopCutting,
    };
  },
};

/** Near the middle of what is in sight, level or upright: whichever crosses most shapes. */
function firstCut(): Box | null {
  const { decomposition } = useSolving.getState();
  const sight = windowInSight(FIRST_LENGTH);
  if (!decomposition || !sight) return null;
  const [left, bottom, right, top] = sight.window;
  const lines = [0.5, 0.4, 0.6, 0.3, 0.7].flatMap((share): Box[] => {
    const [x, y] = [left + share * (right - left), bottom + share * (top - bottom)];
    return [
      [left, y, right, y],
      [x, bottom, x, top],
    ];
  });
  const crossed = (line: Box): number =>
    indicesIn(
      decomposition.features.shapes.boxes,
      scaled(line, 1 / useDocument.getState().layout.nmPerUnit),
    ).length;
  return lines.reduce((best, line) => (crossed(line) > crossed(best) ? line : best));
}

export function CutLine(): ReactNode {
  return <WithCutLine>{(cut) => <Profile cut={cut} />}</WithCutLine>;
}

/** The line exists while this is shown. */
export function WithCutLine({
  children,
}: {
  children: (cut: readonly number[]) => ReactNode;
}): ReactNode {
  const { cut, cutting } = usePrint();
  useEffect(() => {
    changePrint({ cut: firstCut() });
    return () => changePrint({ cut: null, cutting: false });
  }, []);
  return (
    <>
      {cut && children(cut)}
      <button
        className="button soft"
        aria-pressed={cutting}
        onClick={() => changePrint({ cutting: !cutting })}
      >
        {cutting ? 'Now drag on the layout' : 'Draw a line'}
      </button>
    </>
  );
}

function Profile({ cut: [x0, y0, x1, y1] }: { cut: readonly number[] }): ReactNode {
  const { one, several } = usePrinted((state) => state.views);
  const side = usePrint(mainSide);
  const palette = usePalette();
  const inside = (side === 'one' ? one : several)?.profile?.inside;
  if (!inside) return <p className="hint">Bring the line into sight, or draw another.</p>;
  const curves = [
    ...(one?.profile?.intensities ?? []).map((values) => ({
      values,
      colour: palette.uncoloured,
      dash: several && '4 2',
    })),
    ...(several?.profile?.intensities ?? []).map((values, m) => ({
      values,
      colour: palette.masks[m],
      dash: undefined,
    })),
  ];
  const ceiling = 1.05 * Math.max(1.5, ...curves.flatMap(({ values }) => values));
  const step = WIDTH / (inside.length - 1);
  const y = (share: number): number => (HEIGHT - FOOT) * (1 - share / ceiling);
  return (
    <>
      <svg
        className="chart"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Intensity along the cut line"
      >
        <path
          className="target"
          d={inside
            .map((is, n) => (is ? `M${(n - 0.5) * step} 0h${step}V${y(0)}h${-step}z` : ''))
            .join('')}
        />
        <path className="level" d={`M0 ${y(1)}H${WIDTH}M0 ${y(0)}H${WIDTH}`} />
        {curves.map(({ values, colour, dash }, i) => (
          <polyline
            key={i}
            points={values.map((value, n) => `${n * step},${y(value)}`).join(' ')}
            stroke={colour}
            strokeDasharray={dash}
          />
        ))}
        <text y={y(1) - 3}>threshold</text>
        <text y={HEIGHT - 3}>0</text>
        <text x={WIDTH} y={HEIGHT - 3} textAnchor="end">
          {formatLength(Math.round(Math.hypot(x1 - x0, y1 - y0)))}
        </text>
      </svg>
      <p className="hint">
        The target is shaded.{one && several && ' The dashed curve is one exposure.'}
      </p>
    </>
  );
}
