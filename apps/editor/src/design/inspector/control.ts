import { createContext, useState } from 'react';
import type { z } from 'zod';
import { parsePiece } from '#canvas';
import type { Offer } from '../wiring/offers';

/** What every control of the inspector is given. */
export interface ControlProps<Value = unknown> {
  id: string;
  label: string;
  schema: z.ZodType;
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

/** The variables that reach the widget whose props are shown. */
export const Offers = createContext<Offer[]>([]);

interface Typing<Value> {
  value: Value | '';
  error: string | undefined;
  type(typed: Value | ''): void;
  onBlur(): void;
}

/** Lets a field hold what is not valid yet. Only what the schema takes reaches the canvas. */
export function useTyping<Value extends string | number>({
  schema,
  value,
  onChange,
}: ControlProps<Value>): Typing<Value> {
  const [wrong, setWrong] = useState<{ typed: Value | ''; error: string | undefined }>();
  return {
    value: wrong ? wrong.typed : (value ?? ''),
    error: wrong?.error,
    type(typed) {
      const isOptional = schema.safeParse(undefined).success && schema.parse(undefined) === undefined;
      const next = typed === '' && isOptional ? undefined : typed;
      const [fault] = parsePiece(schema, next, { name: 'This', member: '' }).faults;
      setWrong(
        fault && { typed, error: typed === '' || /must be a number/.test(fault.message) ? undefined : fault.message },
      );
      if (!fault) onChange(next as Value | undefined);
    },
    onBlur: () => setWrong(undefined),
  };
}

const labels: Record<string, string> = {
  src: 'Source',
  alt: 'Description',
  image: 'Picture',
  idleSeconds: 'Reset after',
  x: 'X',
  y: 'Y',
  id: 'Id',
};

/** `pageSeconds` is "Page seconds". */
export function labelOf(key: string): string {
  const words = key
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace('color', 'colour')
    .replace(/^min /, 'least ');
  return labels[key] ?? words.charAt(0).toUpperCase() + words.slice(1);
}
