import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useSyncExternalStore, type ReactNode } from 'react';
import type { Action } from '../actions/action.ts';
import { ActionButton } from '../actions/ActionButton.tsx';
import { ACTIONS, subscribeToActions, tipOf } from '../actions/table.ts';
import { RecentMenu } from './RecentMenu.tsx';
import { ShareButton } from './ShareButton.tsx';
import { StrandedDialog } from './StrandedDialog.tsx';
import './keeping.css';

export function HeaderMenus(): ReactNode {
  const { saveProject, exportPng, exportSvg, exportCsv, exportMarkers } = ACTIONS;
  const { exportOasis, exportWholeGdsii, exportWholeOasis, exportDef } = ACTIONS;
  return (
    <>
      <RecentMenu />
      <ShareButton />
      <div className="split-button">
        <ActionButton action={ACTIONS.export} look="primary" />
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger className="button primary" aria-label="More exports">
            <ChevronDown size={14} />
          </DropdownMenu.Trigger>
          <DropdownMenu.Portal>
            <DropdownMenu.Content className="menu floating exports" align="end" sideOffset={6}>
              {[exportOasis, exportWholeGdsii, exportWholeOasis, exportDef].map((action) => (
                <ExportItem key={action.label} action={action} />
              ))}
              <DropdownMenu.Separator />
              {[saveProject, exportPng, exportSvg, exportCsv, exportMarkers].map((action) => (
                <ExportItem key={action.label} action={action} />
              ))}
            </DropdownMenu.Content>
          </DropdownMenu.Portal>
        </DropdownMenu.Root>
      </div>
      <StrandedDialog />
    </>
  );
}

function ExportItem({ action }: { action: Action }): ReactNode {
  const { icon: Icon, run } = action;
  const enabled = useSyncExternalStore(subscribeToActions, () => action.enabled?.() ?? true);
  return (
    <DropdownMenu.Item disabled={!enabled} onSelect={run}>
      {Icon && <Icon size={16} />}
      {tipOf(action)}
    </DropdownMenu.Item>
  );
}
