import type { ReactNode } from 'react';
import { describeTiles, METHODS } from '../../../litho/correct/methods.ts';
import { useIsOutdated, type Corrected } from '../../model/correction.ts';
import { isSolved } from '../../model/settled.ts';
import { useSolving } from '../../model/solving.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { Outdated } from '../../ui/Outdated.tsx';
import { Switch } from '../../ui/Switch.tsx';
import { formatNumber, formatSeconds } from '../../ui/format.ts';
import { Select } from '../../ui/panel.tsx';
import { JobButtons } from './JobButtons.tsx';
import { correctMasks, discardCorrection } from './jobs.ts';
import { changePrint, useOutcomes, usePrint, usePrinted } from './store.ts';
import { maskRuleOf, windowInSight } from './subject.ts';

const RULES = {
  widthFaults: 'Under the min width',
  spaceFaults: 'Under the min space',
  offGridEdges: 'Off-grid edges',
  narrowGaps: 'Narrow gaps',
  vertices: 'Vertices',
} as const;

export function CorrectForm(): ReactNode {
  const method = usePrint((state) => state.method);
  const cleanUp = usePrint((state) => state.cleanUp);
  const maskRule = usePrint(maskRuleOf);
  const partial = usePrinted(() => windowInSight()?.whole === false);
  const corrected = useOutcomes((state) => state.corrected);
  const solved = useSolving(isSolved);
  const ready = usePrinted(({ views }) => Object.keys(views).length > 0);
  return (
    <>
      <Select
        label="Method"
        options={METHODS}
        value={method}
        onChange={(to) => changePrint({ method: to })}
      />
      <NumberField
        label="Mask rule"
        unit="nm"
        help="The least width and space on the corrected masks, at the wafer's scale. 0 turns it off."
        value={maskRule}
        onChange={(nm) => changePrint({ maskRule: nm })}
      />
      {method === 'lite' && (
        <Switch
          label="Clean up for the mask writer"
          help="Puts edges on the mask grid and levels small jogs, where the print allows."
          on={cleanUp}
          onChange={(on) => changePrint({ cleanUp: on })}
        />
      )}
      <JobButtons job="correct">
        <button
          className="button soft"
          disabled={!ready || !solved}
          onClick={() => correctMasks('in sight')}
        >
          {partial ? 'Correct in sight' : 'Correct'}
        </button>
        {partial && (
          <button
            className="button soft"
            disabled={!ready || !solved}
            onClick={() => correctMasks('all')}
          >
            Whole layer
          </button>
        )}
        {corrected && (
          <button className="link end" onClick={discardCorrection}>
            Discard
          </button>
        )}
      </JobButtons>
      {corrected?.outcome && (
        <MaskRules outcome={corrected.outcome} partial={corrected.region !== undefined} />
      )}
    </>
  );
}

function MaskRules({
  outcome,
  partial,
}: {
  outcome: NonNullable<Corrected['outcome']>;
  partial: boolean;
}): ReactNode {
  const { maskRules, beforeCleanUp, maskGrid, maskRule, tiles, seconds } = outcome;
  const columns = beforeCleanUp
    ? { Before: beforeCleanUp.maskRules, After: maskRules }
    : { Count: maskRules };
  return (
    <>
      <table aria-label="Mask rules">
        <thead>
          <tr>
            <td>
              {maskRule && `Rule ${formatNumber(maskRule)} nm, `}
              {maskRule ? 'grid' : 'Grid'} {maskGrid} nm
            </td>
            {Object.keys(columns).map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(Object.keys(RULES) as (keyof typeof RULES)[])
            .filter((rule) => rule in maskRules)
            .map((rule) => (
              <tr key={rule}>
                <th scope="row">{RULES[rule]}</th>
                {Object.values(columns).map((counts, i) => (
                  <td key={i} data-bad={rule.endsWith('Faults') && counts[rule]! > 0}>
                    {formatNumber(counts[rule]!)}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
      <p className="hint">
        Corrected {partial ? 'the part then in sight' : 'the whole layout'} in{' '}
        {formatSeconds(seconds)}. {tiles && describeTiles(tiles)}
      </p>
    </>
  );
}

export function OutdatedCorrection(): ReactNode {
  if (!useIsOutdated('correction')) return null;
  return (
    <section>
      <Outdated>
        The masks or the optics have changed since the correction, so it is not in use. Undo the
        change, or correct again.{' '}
        <button className="link" onClick={discardCorrection}>
          Discard
        </button>
      </Outdated>
    </section>
  );
}
