import type { Mapping } from '#donors';
import type { CreateMap, RecordMap } from './record-map';

/** Each outside service's address, with the variable that replaces it. */
const defaultAddresses = {
  LAUREL_GOOGLE_DOCS_URL: 'https://docs.google.com',
  LAUREL_GOOGLE_SHEETS_URL: 'https://sheets.googleapis.com',
  LAUREL_GOOGLE_TOKEN_URL: 'https://oauth2.googleapis.com/token',
  LAUREL_SKY_API_URL: 'https://api.sky.blackbaud.com',
  LAUREL_SKY_AUTHORIZE_URL: 'https://app.blackbaud.com/oauth/authorize',
  LAUREL_SKY_TOKEN_URL: 'https://oauth2.sky.blackbaud.com/token',
  LAUREL_DONORPERFECT_URL: 'https://www.donorperfect.net/prod/xmlrequest.asp',
  LAUREL_BLOOMERANG_URL: 'https://api.bloomerang.co/v2',
};
export type ServiceAddresses = typeof defaultAddresses;

export function addressesFrom(variables: Record<string, string | undefined>): ServiceAddresses {
  return Object.fromEntries(
    Object.entries(defaultAddresses).map(([name, defaultAddress]) => [
      name,
      variables[name]?.replace(/\/$/, '') || defaultAddress,
    ]),
  ) as ServiceAddresses;
}

export interface ServiceResponse {
  status: number;
  header(name: string): string;
  body: Buffer;
}

/** A connector's copy of its service: for each kind of record, plain JSON values by id. */
export type CheckpointTables = Record<string, RecordMap<unknown>>;

/** What the server gives a connector for one read. `settings` includes the secrets. */
export interface ConnectorContext {
  settings: Readonly<Record<string, string | undefined>>;
  addresses: ServiceAddresses;
  /** Only a few rows are wanted, and nothing is kept. */
  preview: boolean;
  fetch(
    address: string,
    request?: { method?: 'POST'; headers?: Record<string, string>; body?: string },
  ): Promise<ServiceResponse>;
  /** Stores secrets, and resolves once they are safe. They are then among the settings. */
  saveSecrets(secrets: Record<string, string>): Promise<void>;
  /** Its records last until the read has ended. */
  createMap: CreateMap;
  /** The checkpoint of the last good read, while the settings are the same and no full read is due. */
  loadCheckpoint<Tables extends CheckpointTables>(): Promise<{ tables: Tables; at: number } | undefined>;
  /** The checkpoint for the next read. It is stored once this read has gone well. */
  setCheckpoint(tables: CheckpointTables): Promise<void>;
  /** Whether the donor with this id in the service is anonymous, hidden or erased in Laurel. */
  isWithheld(id: string): boolean;
  now(): number;
  wait(milliseconds: number): Promise<void>;
  progress(activity: string, fraction: number): void;
}

/** All that a source holds, as the rows of a file. */
export interface ConnectorTable {
  /**
   * The first is the header. `recognitionOf` gives the recognition name that was fetched with someone's details: empty if
   * they have none, and undefined until those have come.
   */
  rows(recognitionOf: (id: string) => string | undefined): Iterable<string[]>;
  /** What staff should know of the read, in sentences. Ask once the rows have been gone through. */
  remarks?(): string[];
  /** The ids of the donors in the rows who have an anonymous spouse or member of their household. */
  withPrivateRelatives?: ReadonlySet<string>;
  /** By donor, the relatives whose recognition names decide whether the donor's name may have them in it. */
  relativesToCheck?: ReadonlyMap<string, string[]>;
  mapping: Mapping;
  /** The column by which a donor's details are asked for. */
  idColumn?: number | undefined;
}

/** What takes a call for each donor. */
export interface DonorDetails {
  fields: Record<string, string>;
  photos: Buffer[];
}

export interface DetailsReader {
  /** How many calls one donor takes, and how many the service allows a day. */
  calls: number;
  dailyCalls?: number;
  /** A donor is held back until theirs have come, and those of their `relativesToCheck`. */
  decidesName: boolean;
  /** Of a relative who is on no wall, only the name is wanted. */
  of(id: string, isNameOnly: boolean): Promise<DonorDetails>;
}

/** The field that has a donor's recognition name. */
export const RECOGNITION = 'Recognition Name';

/** The names of a site's own fields, from which staff choose. */
export interface SiteFieldNames {
  donor: string[];
  gift: string[];
}

export interface Connector {
  siteFields?(context: ConnectorContext): Promise<SiteFieldNames>;
  /** Throws, with a remedy and no secret, unless it has read everything. */
  read(context: ConnectorContext): Promise<ConnectorTable | Buffer>;
  /** Undefined where the settings ask for none. */
  details?(context: ConnectorContext): DetailsReader | undefined;
}

/** The service will take no more calls today. */
export class QuotaExceededError extends Error {}

const MAX_ATTEMPTS = 6;

/** Retries after a 429, or a failure that may pass, for as long as the service says or else longer each time. */
export async function withRetries(
  context: ConnectorContext,
  send: () => Promise<ServiceResponse>,
): Promise<ServiceResponse> {
  for (let attempt = 1; ; attempt++) {
    const response = await send();
    if (attempt === MAX_ATTEMPTS || !(response.status === 429 || (attempt < 3 && response.status >= 502)))
      return response;
    await context.wait(Math.min(60, Number(response.header('retry-after')) || 2 ** (attempt - 1)) * 1_000);
  }
}

/** Undefined if it is no JSON, or was cut off. */
export function parseJsonBody<Value>({ body }: ServiceResponse): Value | undefined {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

/** The items of a setting that is a list, parted by commas. */
export const itemsIn = (setting = ''): string[] => setting.split(',').flatMap((item) => item.trim() || []);

export const FORM_HEADERS = { 'content-type': 'application/x-www-form-urlencoded' };
export const basicAuth = (user = '', password = ''): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
