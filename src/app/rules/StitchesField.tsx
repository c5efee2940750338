import type { ReactNode } from 'react';
import { changeSettings, useDocument } from '../document/store.ts';

export function StitchesField({ hidden }: { hidden?: boolean }): ReactNode {
  const stitches = useDocument((state) => state.settings.stitches);
  return (
    <label className="field" hidden={hidden}>
      Allow stitches
      <input
        type="checkbox"
        className="switch"
        checked={stitches}
        onChange={() => changeSettings({ stitches: !stitches })}
      />
    </label>
  );
}
