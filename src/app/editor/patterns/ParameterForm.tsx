import { useState, type ReactNode } from 'react';
import type { Ruler } from '../../../project/project.ts';
import { attempt } from '../edit.ts';
import { makeParameter, suggestName } from './make-parameter.ts';

/** Beside the reading of the last ruler. */
export function ParameterForm({ ruler }: { ruler: Ruler }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const name = typed ?? suggestName(ruler);
  return (
    <form
      className="line"
      onSubmit={(event) => {
        event.preventDefault();
        attempt(() => makeParameter(name.trim()));
      }}
    >
      <label className="field">
        Name
        <input
          type="text"
          className="text-field name"
          value={name}
          onChange={({ target }) => setTyped(target.value)}
        />
      </label>
      <button className="button outlined" title="Then it can be typed, dragged and swept.">
        Make a parameter
      </button>
    </form>
  );
}
