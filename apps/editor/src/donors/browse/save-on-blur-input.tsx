import { Textarea } from '@mantine/core';
import type { JSX } from 'react';

/** It is saved when it is left. */
export function SaveOnBlurInput({
  value,
  onSave,
  ...rest
}: {
  label: string;
  value: string;
  placeholder?: string;
  description?: JSX.Element | undefined;
  minRows?: number;
  onSave(value: string): void;
}): JSX.Element {
  return (
    <Textarea
      key={value}
      autosize
      {...rest}
      defaultValue={value}
      onBlur={({ target }) => target.value.trim() !== value && onSave(target.value.trim())}
      onKeyDown={(event) =>
        (event.key === 'Escape' || (event.key === 'Enter' && !rest.minRows)) && event.currentTarget.blur()
      }
    />
  );
}
