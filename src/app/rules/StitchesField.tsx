import type { ReactNode } from 'react';
import { Switch } from '../controls/Switch.tsx';
import { changeSettings, useDocument } from '../document/store.ts';

export function StitchesField({ hidden }: { hidden?: boolean }): ReactNode {
  const stitches = useDocument((state) => state.settings.stitches);
  return (
    <Switch
      label="Allow stitches"
      on={stitches}
      hidden={hidden}
      onChange={(on) => changeSettings({ stitches: on })}
    />
  );
}
