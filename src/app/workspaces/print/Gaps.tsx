import type { ReactNode } from 'react';
import { formatNumber } from '../../ui/format.ts';
import { usePalette } from '../../ui/theme.ts';
import { WithCutLine } from './CutLine.tsx';
import { mainSide, usePrint, usePrinted } from './store.ts';

const [WIDTH, HEIGHT, FOOT, HEAD] = [240, 120, 4, 12];
/** More bars than this get no numbers. */
const MOST_NUMBERED = 17;

const tenths = (nm: number): string => formatNumber(Math.round(10 * nm) / 10);

/** The printed gaps and widths along the cut line, which show pitch walking. */
export function Gaps(): ReactNode {
  return <WithCutLine>{() => <Bars />}</WithCutLine>;
}

function Bars(): ReactNode {
  const side = usePrint(mainSide);
  const runs = usePrinted(({ views }) => views[side]?.profile?.runs);
  const palette = usePalette();
  if (!runs?.some(({ isWire }) => !isWire))
    return <p className="hint">The cut line crosses no printed gap. Draw it across some wires.</p>;
  const longest = Math.max(...runs.map(({ length }) => length));
  const step = WIDTH / runs.length;
  const rangeOf = (wires: boolean): string => {
    const lengths = runs.filter(({ isWire }) => isWire === wires).map(({ length }) => length);
    const ends = new Set([Math.min(...lengths), Math.max(...lengths)].map(tenths));
    return lengths.length > 0 ? `${[...ends].join(' to ')} nm` : 'none';
  };
  return (
    <>
      <svg
        className="chart"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Printed gaps and widths along the cut line"
      >
        {runs.map(({ isWire, length }, n) => {
          const height = ((HEIGHT - FOOT - HEAD) * length) / longest;
          return (
            <g key={n}>
              <rect
                x={(n + 0.1) * step}
                y={HEIGHT - FOOT - height}
                width={0.8 * step}
                height={height}
                fill={isWire ? palette.uncoloured : palette.hand}
                opacity={isWire ? 0.4 : 1}
              />
              {runs.length <= MOST_NUMBERED && !isWire && (
                <text x={(n + 0.5) * step} y={HEIGHT - FOOT - height - 3} textAnchor="middle">
                  {tenths(length)}
                </text>
              )}
            </g>
          );
        })}
      </svg>
      <div>
        <p aria-live="polite">
          <strong>Gaps {rangeOf(false)}</strong>
          <br />
          Wires {rangeOf(true)}
        </p>
        <p className="hint">
          Gaps are the strong bars. Move the dose or the overlay: if they then alternate, that is
          pitch walking.
        </p>
      </div>
    </>
  );
}
