import { Parser } from 'htmlparser2';

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(tag: string, text: string): void;
}

/** Reads XML piece by piece, and forgives its slips. Tags lose their prefix, which programs choose freely. */
export function xmlReader({ open, close }: Visitor): Pick<Parser, 'write' | 'end'> {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  return new Parser(
    {
      onopentag(name, attributes) {
        text = '';
        open?.(local(name), attributes);
      },
      ontext(piece) {
        text += piece;
      },
      onclosetag: (name) => close?.(local(name), text),
    },
    { xmlMode: true },
  );
}
