import type { ReactNode } from 'react';
import { CommandButton, CommandFace } from '../commands/CommandButton.tsx';
import { MENU_BAR } from '../commands/command.ts';
import { HISTORY_COMMANDS } from '../editor/history-commands.ts';
import { LESSON_COMMANDS } from '../lessons/commands.ts';
import { useDocument } from '../model/document.ts';
import { STORAGE_COMMANDS } from '../storage/commands.ts';
import { deferred } from '../ui/deferred.tsx';
import { ExportButton } from './ExportButton.tsx';
import { WorkspaceTabs } from './WorkspaceTabs.tsx';

const MenuBar = deferred(
  () => import('./MenuBar.tsx'),
  <div className="menu-bar">
    {MENU_BAR.map((name) => (
      <span key={name} className="button">
        {name}
      </span>
    ))}
  </div>,
);

const ShareButton = deferred(
  () => import('../storage/ShareButton.tsx'),
  <CommandFace command={STORAGE_COMMANDS.share} look="plain" />,
);

export function Header(): ReactNode {
  const title = useDocument((state) => state.source?.title);
  return (
    <header>
      <button
        className="skip button primary"
        onClick={() => document.querySelector<HTMLElement>('.canvas')?.focus()}
      >
        Skip to the canvas
      </button>
      <h1>
        <img src="./icon.svg" alt="" width={20} height={20} />
        <span>Stitchwork</span>
      </h1>
      <MenuBar />
      <CommandButton command={HISTORY_COMMANDS.undo} />
      <CommandButton command={HISTORY_COMMANDS.redo} />
      <p className="title clipped" title={title}>
        {title}
      </p>
      <WorkspaceTabs />
      <div className="header-end">
        <CommandButton command={LESSON_COMMANDS.lessons} look="plain" />
        <ShareButton />
        <ExportButton />
      </div>
    </header>
  );
}
