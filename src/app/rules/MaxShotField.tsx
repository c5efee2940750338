import type { ReactNode } from 'react';
import { DEFAULT_MAX_SHOT_NM } from '../../formats/rules/process-settings.ts';
import { changeSettings, useDocument } from '../model/document.ts';
import { NumberField } from '../ui/NumberField.tsx';

/** In nm. One setting serves the processes and the E-beam tab. */
export function useMaxShot(): number {
  return useDocument((state) => state.settings.maxShot ?? DEFAULT_MAX_SHOT_NM);
}

export function MaxShotField(): ReactNode {
  return (
    <NumberField
      label="Largest shot"
      help="The longest side of one e-beam shot. Longer shapes take several."
      unit="nm"
      positive
      value={useMaxShot()}
      onChange={(maxShot) => changeSettings({ maxShot })}
    />
  );
}
