import type { Mapping } from '#donors';

/** Each outside service's address, with the variable that replaces it. */
const addresses = {
  LAUREL_GOOGLE_DOCS_URL: 'https://docs.google.com',
  LAUREL_GOOGLE_SHEETS_URL: 'https://sheets.googleapis.com',
  LAUREL_GOOGLE_TOKEN_URL: 'https://oauth2.googleapis.com/token',
  LAUREL_SKY_API_URL: 'https://api.sky.blackbaud.com',
  LAUREL_SKY_AUTHORIZE_URL: 'https://app.blackbaud.com/oauth/authorize',
  LAUREL_SKY_TOKEN_URL: 'https://oauth2.sky.blackbaud.com/token',
  LAUREL_DONORPERFECT_URL: 'https://www.donorperfect.net/prod/xmlrequest.asp',
};
export type Addresses = typeof addresses;

export function addressesFrom(variables: Record<string, string | undefined>): Addresses {
  return Object.fromEntries(
    Object.entries(addresses).map(([name, usual]) => [name, variables[name]?.replace(/\/$/, '') || usual]),
  ) as Addresses;
}

export interface Answer {
  status: number;
  header(name: string): string;
  body: Buffer;
}

/** A connector's line to its service. Settings that are secret are among the others. */
export interface Line {
  settings: Readonly<Record<string, string | undefined>>;
  addresses: Addresses;
  /** Only a few rows are wanted, and nothing is kept. */
  preview: boolean;
  fetch(
    address: string,
    request?: { method?: 'POST'; headers?: Record<string, string>; body?: string },
  ): Promise<Answer>;
  /** Stores secrets, and settles once they are safe. They are then among the settings. */
  keep(secrets: Record<string, string>): Promise<void>;
  /** What the last good read left, while the settings are the same and no full read is due. */
  recall<Kept>(): Promise<{ kept: Kept; at: number } | undefined>;
  /** Left for the next read, once this one has gone well. */
  leave(kept: unknown): void;
  now(): number;
  wait(milliseconds: number): Promise<void>;
  progress(doing: string, share: number): void;
}

/** All that a source holds, as the rows of a file. */
export interface Delivery {
  /** The first is the header. */
  rows(): Iterable<string[]>;
  mapping: Mapping;
  /** The column by which a donor's details are asked for. */
  idColumn?: number | undefined;
}

/** What takes a call for each donor. */
export interface Details {
  fields: Record<string, string>;
  photos: Buffer[];
}

export interface Connector {
  /** Throws, with a remedy and no secret, unless it has read everything. */
  read(line: Line): Promise<Delivery | Buffer>;
  /** Undefined where the settings ask for none. `decidesName` holds a donor back until theirs have come. */
  details?(line: Line): { calls: number; decidesName: boolean; of(id: string): Promise<Details> } | undefined;
}

/** The service will take no more calls today. */
export class QuotaSpent extends Error {}

const MOST_TRIES = 6;

/** Asks again after a 429, or a failure that may pass, for as long as the service says or else longer each time. */
export async function patiently(line: Line, ask: () => Promise<Answer>): Promise<Answer> {
  for (let tries = 1; ; tries++) {
    const answer = await ask();
    if (tries === MOST_TRIES || !(answer.status === 429 || (tries < 3 && answer.status >= 502))) return answer;
    await line.wait(Math.min(60, Number(answer.header('retry-after')) || 2 ** (tries - 1)) * 1_000);
  }
}

/** Undefined if it is no JSON, or was cut off. */
export function jsonIn<Value>({ body }: Answer): Value | undefined {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

export const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
export const basic = (user = '', password = ''): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
