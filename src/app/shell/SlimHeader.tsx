import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { HISTORY_COMMANDS } from '../editor/history-commands.ts';
import { LESSON_COMMANDS } from '../lessons/commands.ts';
import { useLessons } from '../lessons/store.ts';
import { useDocument } from '../model/document.ts';
import { EMBEDDED } from '../model/presentation-mode.ts';
import { WorkspaceTabs } from './WorkspaceTabs.tsx';
import { SHELL_COMMANDS } from './commands.ts';

/** A share link leaves the address at the first edit. */
const FIRST_FRAGMENT = location.hash;

/** For a frame or a projector: no files, no exports. */
export function SlimHeader(): ReactNode {
  const title = useDocument((state) => state.source?.title);
  const address = useLessons((state) => state.session?.address) ?? FIRST_FRAGMENT;
  return (
    <header className="slim">
      <h1 className="clipped">{title ?? 'Stitchwork'}</h1>
      <CommandButton command={HISTORY_COMMANDS.undo} />
      <CommandButton command={HISTORY_COMMANDS.redo} />
      <WorkspaceTabs />
      <CommandButton command={SHELL_COMMANDS.theme} />
      {EMBEDDED ? (
        <a
          className="button"
          href={location.pathname + address}
          target="_blank"
          aria-label="Open in Stitchwork"
        >
          <ExternalLink size={16} /> <span>Open in Stitchwork</span>
        </a>
      ) : (
        <>
          <CommandButton command={LESSON_COMMANDS.lessons} look="plain" />
          <button className="button outlined" onClick={LESSON_COMMANDS.present.run}>
            Stop presenting
          </button>
        </>
      )}
    </header>
  );
}
