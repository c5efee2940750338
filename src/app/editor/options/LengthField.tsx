import type { ComponentProps, ReactNode } from 'react';
import { useDocument } from '../../model/document.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { inNanometres, wholeUnits } from '../sizes.ts';

/** In nm: a millimetre. */
export const MAX_SIZE = 1e6;

/** Shown in nm, while `value` and `onChange` are in whole database units. */
export function LengthField({
  value,
  onChange,
  ...rest
}: ComponentProps<typeof NumberField> & { value: number }): ReactNode {
  const step = useDocument((state) => state.layout.nmPerUnit);
  const change = (nm: number): void => {
    if (wholeUnits(nm) !== value) onChange(wholeUnits(nm));
  };
  return (
    <NumberField unit="nm" step={step} {...rest} value={inNanometres(value)} onChange={change} />
  );
}
