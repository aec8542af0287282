import { TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import { parseCanvasPart } from '#canvas';
import type { ControlProps } from './control';

/** A change of id rewires the canvas, so it is made when the field is left and not at each letter. */
export function IdControl({ id, schema, value = '', onChange }: ControlProps<string>): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const error =
    typed === undefined || typed === value
      ? undefined
      : parseCanvasPart(schema, typed.trim(), { name: 'This', member: '' }).faults[0]?.message;
  function finish(): void {
    if (typed !== undefined && !error) onChange(typed.trim());
    setTyped(undefined);
  }
  return (
    <TextInput
      id={id}
      size="xs"
      value={typed ?? value}
      error={error}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}
