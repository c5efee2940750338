import type { ReactNode } from 'react';
import {
  MAX_DOSE_RANGE,
  SWEEP_TITLES,
  type DerivedRules,
  type Sweep,
} from '../../../litho/rules/optical-rules.ts';
import { useDocument } from '../../model/document.ts';
import { adoptRules, useDerivedRules, useRuleOrder } from '../../rules/optics/derived-rules.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { formatNumber } from '../../ui/format.ts';
import { changePrint } from './store.ts';

const SETTLE_MS = 100;
const PLOT = { width: 160, height: 120, left: 34, top: 6, bottom: 104 };
/** The top of each plot, as a share of the threshold. */
const CEILING = 1.3;

export function OpticalRulesView(): ReactNode {
  const order = useRuleOrder();
  const { derived, failure } = useDerivedRules(order, SETTLE_MS);
  return (
    <>
      <div className="window-fields">
        <NumberField
          label="Wire width"
          unit="nm"
          help="It starts at the layer's narrowest width."
          positive
          max={1e6}
          value={order?.width ?? null}
          onChange={(wireWidth) => changePrint({ wireWidth })}
        />
        {order && (
          <NumberField
            label="Dose ±"
            unit="%"
            help="No gap may bridge while the dose is this far off."
            max={MAX_DOSE_RANGE}
            value={order.doseRange}
            onChange={(doseRange) => changePrint({ doseRange })}
          />
        )}
        {order && 'optics' in order.scanner && (
          <NumberField
            label="Focus ±"
            unit="nm"
            help="No gap may bridge while the wafer is this far out of focus."
            max={1000}
            value={order.focusRange}
            onChange={(focusRange) => changePrint({ focusRange })}
          />
        )}
        {derived && <AdoptButton {...derived} />}
      </div>
      {derived ? (
        <Curves {...derived} />
      ) : (
        <p className={failure ? 'hint warning' : 'hint'} role="status">
          {failure ?? (order ? 'Sweeping the gaps…' : 'Type a wire width, or draw a wire.')}
        </p>
      )}
    </>
  );
}

function AdoptButton({ rules }: DerivedRules): ReactNode {
  const inUse = useDocument(({ settings }) =>
    Object.entries(rules).every(([key, nm]) => settings[key as keyof typeof rules] === nm),
  );
  return (
    <button className="button soft" disabled={inUse} onClick={() => adoptRules(rules)}>
      {inUse ? 'These rules are in use' : 'Use these rules'}
    </button>
  );
}

function Curves({ sweeps, wirePrints }: DerivedRules): ReactNode {
  return (
    <div className="sweeps">
      {(Object.keys(sweeps) as (keyof typeof sweeps)[]).map((name) => (
        <SweepPlot key={name} title={SWEEP_TITLES[name]} {...sweeps[name]} />
      ))}
      <p className="hint">
        {!wirePrints && (
          <strong className="warning">
            Wires this narrow break within the window, at any gap.{' '}
          </strong>
        )}
        The light in each gap after quick correction, at the window’s worst corner. At 100% of the
        threshold the gap bridges.
      </p>
    </div>
  );
}

function SweepPlot({ title, least, points }: Sweep & { title: string }): ReactNode {
  const { width, height, left, top, bottom } = PLOT;
  const widest = points.at(-1)!.gap;
  const x = (gap: number): number => left + ((width - left - 2) * gap) / widest;
  const y = (light: number): number => bottom - (bottom - top) * Math.min(1, light / CEILING);
  const bridges = points[0].light >= 1;
  const rule = bridges ? `${formatNumber(least)} nm` : 'never bridges';
  return (
    <figure>
      <figcaption>
        {title} <strong>{rule}</strong>
      </figcaption>
      <svg
        className="chart"
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`${title}: the light in the gap, against the gap`}
      >
        {bridges && (
          <path className="target" d={`M${left} ${top}H${x(least)}V${bottom}H${left}z`} />
        )}
        <path className="level" d={`M${left} ${y(1)}H${width}M${left} ${bottom}H${width}`} />
        <polyline points={points.map(({ gap, light }) => `${x(gap)},${y(light)}`).join(' ')} />
        {[0, 1].map((light) => (
          <text key={light} x={left - 3} y={y(light) + 3} textAnchor="end">
            {100 * light}%
          </text>
        ))}
        <text x={left} y={height - 3}>
          0
        </text>
        <text x={width} y={height - 3} textAnchor="end">
          gap {formatNumber(widest)} nm
        </text>
      </svg>
    </figure>
  );
}
