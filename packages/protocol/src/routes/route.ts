import { z } from 'zod';
import type { Permission } from '../people';

/** One route of the editor's API. Its key in the table is its method and its path under EDITOR_API. */
export interface RouteDefinition {
  summary: string;
  /**
   * `anyone` needs no login, and `signed-in` no particular role.
   * With `per-campaign`, the handler checks the caller's role for the campaign at hand.
   */
  permission: Permission | 'anyone' | 'signed-in' | 'per-campaign';
  query?: z.ZodObject;
  /** A JSON body. */
  body?: z.ZodType;
  /** The media type of a body that is a file. It is streamed, unless the route has `maxBodyBytes`. */
  upload?: string;
  /** For JSON it is 1 MB unless given. */
  maxBodyBytes?: number;
  /** A JSON answer. A route with neither this nor `download` answers `{}`. */
  response?: z.ZodType;
  /** The media type of an answer that is a file. */
  download?: string;
  /** What the audit log says once it has succeeded. `$` stands for the thing's name, and is never a donor's. */
  audit?: string;
}

export type RouteTable = Record<`${'GET' | 'POST' | 'PUT' | 'DELETE'} /${string}`, RouteDefinition>;

/** Names the type of an answer that has no schema, and the file of this package that declares it. */
export const typed = <Answer>(name: string, file: string): z.ZodType<Answer> =>
  z.custom<Answer>().describe(`${name}, in packages/protocol/src/${file}.ts`);

export const ANY_FILE = 'application/octet-stream';
export const fileNameQuery = z.object({ name: z.string().default('').describe("The file's name") });
export const idResponse = z.object({ id: z.string() });
export const passwordLinkResponse = z.object({ path: z.string().describe('A link that sets the password, once') });
