import type { ReactNode } from 'react';
import type { Pattern, Range } from '../../../../layout/pattern.ts';
import { parametersOf } from '../../../../patterns/parameters.ts';
import { suggestRange } from '../../../../patterns/ranges.ts';
import { attempt } from '../../../editor/edit.ts';
import { changeSweep, patternFault } from '../../../editor/patterns/edit-pattern.ts';
import { inNanometres } from '../../../editor/sizes.ts';
import type { PlacedPattern } from '../../../model/patterns.ts';
import { NumberField } from '../../../ui/NumberField.tsx';

const ENDS = {
  from: 'The first value.',
  to: 'The last value.',
  step: 'From one value to the next.',
};

/** The first or the second swept parameter, and its values. */
export function RangeFields({ placed, axis }: { placed: PlacedPattern; axis: number }): ReactNode {
  const { pattern } = placed;
  const { sweep = [] } = pattern;
  const parameters = parametersOf(pattern);
  const range = sweep.at(axis);
  const keys = Object.keys(parameters).filter((key) => key !== sweep[1 - axis]?.key);
  if (axis > sweep.length || keys.length === 0) return null;
  const withRange = (next: Range | null): Pattern => {
    const ranges = sweep.toSpliced(axis, 1, ...(next ? [next] : []));
    return { ...pattern, sweep: ranges.length > 0 ? ranges : undefined };
  };
  const change = (next: Range | null): void => attempt(() => changeSweep(placed, withRange(next)));
  const isLength = range && parameters[range.key].isLength;
  return (
    <div className="range" role="group" aria-label={axis === 0 ? 'First range' : 'Second range'}>
      <label className="field">
        {axis === 0 ? 'Sweep' : 'and'}
        <select
          value={range?.key ?? ''}
          onChange={({ target: { value } }) =>
            change(value ? suggestRange(pattern, value, inNanometres(1)) : null)
          }
        >
          <option value="">nothing</option>
          {keys.map((key) => (
            <option key={key}>{key}</option>
          ))}
        </select>
      </label>
      {range &&
        (Object.keys(ENDS) as (keyof typeof ENDS)[]).map((end) => (
          <NumberField
            key={`${range.key} ${end}`}
            label={end}
            help={ENDS[end]}
            patient
            unit={isLength ? 'nm' : undefined}
            step={isLength ? inNanometres(1) : 1}
            value={range[end]}
            refuse={(value) => patternFault(withRange({ ...range, [end]: value }))}
            onChange={(value) => value !== range[end] && change({ ...range, [end]: value })}
          />
        ))}
    </div>
  );
}
