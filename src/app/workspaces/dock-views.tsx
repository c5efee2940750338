import type { ComponentType, ReactNode } from 'react';
import type { WorkspaceName } from '../../project/project.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Command } from '../commands/command.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { showsView, toggleView, useDock } from '../ui/dock-state.ts';

/** A plot or a table that a workspace offers in the dock. */
export type DockViews = Record<
  string,
  Pick<Command, 'label' | 'icon' | 'keys'> & {
    View: ComponentType;
    /** Its button shows only its icon. */
    minor?: boolean;
  }
>;

type DockCommand = Command & { minor?: boolean };

export function dockCommands(scope: WorkspaceName, views: DockViews): DockCommand[] {
  return Object.entries(views).map(([name, { label, icon, keys, minor }]) => ({
    label,
    icon,
    keys,
    minor,
    scope,
    run: () => toggleView(name),
    pressed: () => showsView(name),
  }));
}

export function DockButtons({ commands }: { commands: DockCommand[] }): ReactNode {
  return (
    <div className="dock-buttons">
      {commands.map((command) => (
        <CommandButton
          key={command.label}
          command={command}
          look={command.minor ? 'icon' : 'plain'}
        />
      ))}
    </div>
  );
}

/** The chosen view, if it is one of these. */
export function useDockView(views: DockViews): ReactNode {
  const name = useDock((state) => state.view);
  if (name === null || !(name in views)) return null;
  const { label, View } = views[name];
  return (
    <ErrorBoundary key={name} title={label}>
      <View />
    </ErrorBoundary>
  );
}
