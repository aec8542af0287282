import { ActionIcon, Tooltip } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { JSX } from 'react';

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  onClick(): void;
  shortcut?: string;
  disabled?: boolean;
  pressed?: boolean;
  small?: boolean;
}

/** A button that shows only an icon, with its label as a tooltip. */
export function IconButton({
  icon: Icon,
  label,
  onClick,
  shortcut,
  disabled,
  pressed,
  small,
}: IconButtonProps): JSX.Element {
  return (
    <Tooltip label={shortcut ? `${label} (${shortcut})` : label}>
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
