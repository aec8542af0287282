import { ActionIcon, Tooltip } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { JSX } from 'react';

interface ToolProps {
  icon: LucideIcon;
  label: string;
  onClick(): void;
  /** Its shortcut. */
  keys?: string;
  disabled?: boolean;
  pressed?: boolean;
  small?: boolean;
}

/** A button that is only a sign. */
export function Tool({ icon: Icon, label, onClick, keys, disabled, pressed, small }: ToolProps): JSX.Element {
  return (
    <Tooltip label={keys ? `${label} (${keys})` : label}>
      <ActionIcon
        aria-label={label}
        aria-pressed={pressed}
        size={small ? 24 : 30}
        {...(pressed && { variant: 'light', color: 'laurel' })}
        {...(disabled && { disabled, bg: 'none' })}
        onClick={onClick}
      >
        <Icon size={small ? 14 : 17} strokeWidth={1.8} />
      </ActionIcon>
    </Tooltip>
  );
}
