import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../model/document.ts';
import { INSERT_PATTERN, TOOL_COMMANDS } from './commands.ts';

export function Toolbar(): ReactNode {
  const manual = useDocument((state) => state.mode === 'manual');
  return (
    <div className="tools floating" role="group" aria-label="Tools">
      {Object.entries(TOOL_COMMANDS).map(
        ([name, command]) =>
          name !== 'place' &&
          (name !== 'brush' || manual) && (
            <CommandButton key={name} command={command} side="right" />
          ),
      )}
      <CommandButton command={INSERT_PATTERN} side="right" />
    </div>
  );
}
