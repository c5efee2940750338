import { Tooltip } from 'radix-ui';
import { useSyncExternalStore, type ReactNode } from 'react';
import type { Action } from './action.ts';
import { subscribeToActions, tipOf } from './table.ts';

interface Props {
  action: Action;
  look?: 'icon' | 'plain' | 'primary';
  /** Where the tooltip goes. */
  side?: 'top' | 'right';
}

export function ActionButton({ action, look = 'icon', side }: Props): ReactNode {
  const { label, icon: Icon, run } = action;
  const enabled = useSyncExternalStore(subscribeToActions, () => action.enabled?.() ?? true);
  const pressed = useSyncExternalStore(subscribeToActions, () => action.pressed?.());
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        className={`button ${look}`}
        aria-label={label}
        aria-pressed={pressed}
        disabled={!enabled}
        onClick={() => run()}
      >
        {Icon && <Icon size={16} />}
        {look !== 'icon' && <span>{label}</span>}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
          {tipOf(action)}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
