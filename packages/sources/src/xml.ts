import { Parser } from 'htmlparser2';

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(tag: string, text: string): void;
}

export interface DocumentVisitor extends Visitor {
  /** Each piece of text as it comes, for elements that mix text with other elements. */
  text?(piece: string): void;
}

const PIECE_BYTES = 2 ** 20;
/** The parser slows with the square of the depth. */
export const MAX_DEPTH = 1_000;

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The attributes without their prefixes. Of two that then share a name, the first is kept. */
export function unprefixed(attributes: Attributes): Attributes {
  const result: Attributes = {};
  for (const name in attributes) result[local(name)] ??= attributes[name];
  return result;
}

/** Reads XML piece by piece, and forgives its slips. Tags lose their prefix, which programs choose freely. */
export function xmlReader({ open, close }: Visitor): Pick<Parser, 'write' | 'end'> {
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

/** Reads a whole document, and throws if an element is left open, since part of it may then be missing. */
export function readXml(xml: Uint8Array | string, visitor: DocumentVisitor): void {
  let text = '';
  let depth = 0;
  let isEmptyElement = false;
  let isComplete = false;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MAX_DEPTH) throw new Error('XML nested too deeply');
        text = '';
        isEmptyElement = true;
        visitor.open?.(local(name), attributes);
      },
      ontext(piece) {
        text += piece;
        visitor.text?.(piece);
      },
      onclosetag(name, isImplied) {
        if (isImplied && (!isEmptyElement || text)) throw new Error('Unclosed XML element');
        isEmptyElement = false;
        isComplete = --depth === 0;
        visitor.close?.(local(name), text);
      },
    },
    { xmlMode: true },
  );
  if (typeof xml === 'string') parser.write(xml);
  else {
    const decoder = new TextDecoder(xml[0] === 0xff ? 'utf-16le' : xml[0] === 0xfe ? 'utf-16be' : 'utf-8');
    for (let at = 0; at < xml.length; at += PIECE_BYTES)
      parser.write(decoder.decode(xml.subarray(at, at + PIECE_BYTES), { stream: true }));
  }
  if (!isComplete || depth > 0) throw new Error('Incomplete XML');
}
