import { Grid3x3 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Pattern } from '../../../layout/pattern.ts';
import { parametersOf, titleOf } from '../../../patterns/parameters.ts';
import type { PlacedPattern } from '../../model/patterns.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { attempt } from '../edit.ts';
import { inNanometres } from '../sizes.ts';
import { changePattern, patternFault, sweepPattern } from './edit-pattern.ts';

/** The values of the selected pattern, except those that are swept. */
export function PatternFields(placed: PlacedPattern): ReactNode {
  const { pattern } = placed;
  const fixed = Object.entries(parametersOf(pattern)).filter(
    ([key]) => !pattern.sweep?.some((range) => range.key === key),
  );
  const withValue = (key: string, value: number): Pattern => ({
    ...pattern,
    values: { ...pattern.values, [key]: value },
  });
  return (
    <div className="line parameters" role="group" aria-label={titleOf(pattern)}>
      {fixed.map(([key, { isLength, least, help }]) => (
        <NumberField
          key={key}
          label={key}
          help={isLength ? `${help} In nm.` : help}
          unit={isLength ? 'nm' : undefined}
          positive={least > 0}
          step={isLength ? inNanometres(1) : 1}
          value={pattern.values[key]}
          refuse={(value) => patternFault(withValue(key, value!))}
          onChange={(value) =>
            value !== pattern.values[key] &&
            attempt(() => changePattern(placed, withValue(key, value)))
          }
        />
      ))}
    </div>
  );
}

export function SweepButton(placed: PlacedPattern): ReactNode {
  return (
    <button
      className="button outlined"
      title="Vary one or two values, and map the masks that each needs and whether it prints."
      onClick={() => attempt(() => sweepPattern(placed))}
    >
      <Grid3x3 size={16} /> {placed.pattern.sweep ? 'Show the map' : 'Sweep it'}
    </button>
  );
}
