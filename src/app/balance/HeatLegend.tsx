import type { ReactNode } from 'react';
import { imbalanceAt, type HeatMap } from '../../inspect/heat-map.ts';
import { toNanometres } from '../../layout/units.ts';
import { useTakeover } from '../canvas/takeover.ts';
import { useHover } from '../canvas/view.ts';
import { formatLength, formatPercent } from '../controls/format.ts';
import { useDisplay } from '../display/store.ts';
import { useDocument } from '../document/store.ts';
import { useSolving } from '../solving/store.ts';
import { usePalette } from '../theme/store.ts';
import { HEAT_OPACITY, HEAT_STEPS } from './draw.ts';
import { useHeatMap } from './follow.ts';

export function HeatLegend(): ReactNode {
  const wanted = useDisplay((state) => state.heatMap);
  const solved = useSolving((state) => state.decomposition !== null);
  const map = useHeatMap((state) => state.map);
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  const { heat } = usePalette();
  const hidden = useTakeover((state) => state.hidesMasks);
  if (!wanted || !solved || hidden) return null;
  return (
    <section
      className="heat-legend floating"
      aria-label="Imbalance per window"
      title="The largest mask area in a window less the smallest, as a share of their mean."
    >
      <strong>Imbalance per {map && formatLength(toNanometres(map.size, nmPerUnit))} window</strong>
      <ul>
        {HEAT_STEPS.map((step, i) => (
          <li key={step} className="hint">
            <i style={{ background: heat[i], opacity: HEAT_OPACITY }} />
            {100 * step}%{i === HEAT_STEPS.length - 1 && '+'}
          </li>
        ))}
      </ul>
      <p className="hint">{map ? <Reading map={map} /> : 'Measuring…'}</p>
    </section>
  );
}

function Reading({ map }: { map: HeatMap }): ReactNode {
  const here = useHover(({ point }) => point && imbalanceAt(map, point.x, point.y));
  const overall = `Mean ${formatPercent(map.mean)} · worst ${formatPercent(map.worst)}`;
  return here === null ? overall : `${overall} · here ${formatPercent(here)}`;
}
