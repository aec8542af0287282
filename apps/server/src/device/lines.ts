import { isUtf8 } from 'node:buffer';
import { MAX_MESSAGE_BYTES } from '#protocol';

const IAC = 255;
const SE = 240;
const SB = 250;
const WILL = 251;

/** Stands for a line past the limit. The rest of that line is dropped. */
export const TOO_LONG = Symbol('too long');

export const textOf = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');

/** Cuts a stream into lines, wherever its packets end, and takes out what a telnet client negotiates. */
export class LineReader {
  #line: number[] = [];
  #dropping = false;
  #telnet: 'text' | 'command' | 'option' | 'details' | 'details command' = 'text';

  read(bytes: Uint8Array): (string | typeof TOO_LONG)[] {
    const lines: (string | typeof TOO_LONG)[] = [];
    for (const byte of bytes) {
      if (this.#isTelnet(byte)) continue;
      if (byte === 0 || byte === 10 || byte === 13) lines.push(...this.end());
      else if (!this.#dropping && this.#line.push(byte) > MAX_MESSAGE_BYTES) {
        this.#line = [];
        this.#dropping = true;
        lines.push(TOO_LONG);
      }
    }
    return lines;
  }

  /** What is left counts as a line. */
  end(): string[] {
    const line = this.#line.length > 0 ? textOf(Buffer.from(this.#line)) : '';
    this.#line = [];
    this.#dropping = false;
    return line.trim() ? [line] : [];
  }

  #isTelnet(byte: number): boolean {
    const state = this.#telnet;
    if (state === 'text') this.#telnet = byte === IAC ? 'command' : 'text';
    else if (state === 'option') this.#telnet = 'text';
    else if (state === 'details') this.#telnet = byte === IAC ? 'details command' : 'details';
    else if (state === 'details command') this.#telnet = byte === SE ? 'text' : 'details';
    else if (byte === SB) this.#telnet = 'details';
    else this.#telnet = byte >= WILL && byte !== IAC ? 'option' : 'text';

    // No command is below SE, so such an IAC was the Latin-1 letter ÿ.
    if (state === 'command' && byte < SE && !this.#dropping) this.#line.push(IAC);
    return state === 'command' ? byte >= SE && byte !== IAC : state !== 'text' || byte === IAC;
  }
}

export interface Line {
  /** What `@key=` and `@screen=` before the name have said. */
  options: { key?: string; screen?: string };
  /** Empty in a line of options alone. */
  name: string;
  value: string | undefined;
}

/** A screen's name may have spaces, and then stands in quotes. */
const OPTION = /^@(key|screen)=(?:(?<=screen=)"([^"]*)"|(\S*))\s*/i;

/** Reads `@key=KEY @screen=left button1 Hi`. The value is all that follows one space, as it is. */
export function parseLine(text: string): Line {
  const options: Line['options'] = {};
  let rest = text.trimStart();
  for (let found = OPTION.exec(rest); found; found = OPTION.exec(rest)) {
    options[found[1]?.toLowerCase() as 'key' | 'screen'] = found[2] || found[3] || undefined;
    rest = rest.slice(found[0].length);
  }
  const [, name = '', value] = /^(\S*)(?:\s(.*))?$/s.exec(rest) ?? [];
  return { options, name, value };
}
