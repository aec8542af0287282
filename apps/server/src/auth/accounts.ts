import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { withBasePath } from '#protocol';
import type { Database } from '../platform/database/database';
import type { Tables } from '../platform/database/tables';
import { fingerprintOf } from '../platform/hash';
import { HttpError } from '../platform/http-error';
import { hashPassword, verifyPassword } from './passwords';

const MINUTE_MS = 60_000;
const MAX_LOGIN_ATTEMPTS = 5;
const LOCK_MINUTES = 15;
export const TOKEN_LIFETIMES_MS = {
  login: 30 * 24 * 60 * MINUTE_MS,
  link: 24 * 60 * MINUTE_MS,
  'sign-in': 10 * MINUTE_MS,
};
// Short, since only the next sign-in shows that someone has left a group.
const PROVIDER_LOGIN_LIFETIME_MS = 12 * 60 * MINUTE_MS;

type Purpose = Tables['tokens']['purpose'];

export const loginOf = (name: string): string => name.trim().normalize().toLowerCase();

const expiredLinkError = (): HttpError =>
  new HttpError(
    410,
    'this link has been used or is more than a day old. Ask an administrator for a new one, or run "laurel account reset" on the server',
  );

/** A refusal of someone who is known, with its line for the audit log. */
export class LoginError extends HttpError {
  readonly audit: { by: string; what: string };

  constructor(status: number, reason: string, audit: LoginError['audit']) {
    super(status, reason);
    this.audit = audit;
  }
}

/** Who may use the editor. Only the digests of links and logins are stored. */
export class Accounts extends EventEmitter<{ ended: [] }> {
  readonly #database: Database;
  readonly #now: () => number;

  constructor(database: Database, now: () => number = Date.now) {
    super();
    this.#database = database;
    this.#now = now;
  }

  /** Of the accounts that have a password or may get one, which those of single sign-on cannot. */
  async names(): Promise<string[]> {
    const rows = await this.#database
      .selectFrom('accounts')
      .select('name')
      .where('subject', 'is', null)
      .orderBy('login')
      .execute();
    return rows.map(({ name }) => name);
  }

  /** The token of a link that sets an account's password, or without a name makes the first account. */
  createPasswordLink(name?: string): Promise<string> {
    return this.#issue('link', name === undefined ? null : loginOf(name));
  }

  /** Whose password a link sets; null for the first account. */
  async accountOfLink(token: string): Promise<string | null> {
    const found = await this.#find('link', token);
    if (!found) throw expiredLinkError();
    return found.name;
  }

  /** Uses up a link, ends the account's logins, and returns a new one. */
  async redeem(token: string, name: string, password: string): Promise<string> {
    const known = await this.accountOfLink(token);
    if (known === null && !name.trim()) throw new HttpError(422, 'the account needs a name');
    const login = loginOf(known ?? name);
    const hash = await hashPassword(password);
    await this.#database.transaction().execute(async (database) => {
      const { numDeletedRows } = await database
        .deleteFrom('tokens')
        .where('digest', '=', fingerprintOf(token))
        .executeTakeFirstOrThrow();
      if (numDeletedRows === 0n) throw expiredLinkError();
      await database
        .deleteFrom('tokens')
        .where((where) => where.or([where('login', '=', login), where('login', 'is', null)]))
        .where('purpose', '!=', 'sign-in')
        .execute();
      await database
        .insertInto('accounts')
        .values({ login, name: name.trim(), password: hash })
        .onConflict((conflict) => conflict.column('login').doUpdateSet({ password: hash, failures: 0 }))
        .execute();
    });
    this.emit('ended');
    return this.#issue('login', login);
  }

  async logIn(name: string, password: string): Promise<string> {
    const login = loginOf(name);
    const now = this.#now();
    const account = this.#database.updateTable('accounts').where('login', '=', login).where('subject', 'is', null);
    await account
      .set({ failures: 0 })
      .where('tried_at', '<=', now - LOCK_MINUTES * MINUTE_MS)
      .execute();
    // A try is counted before it is judged, so that many at once gain nothing.
    const tried = await account
      .set((set) => ({ failures: set('failures', '+', 1), tried_at: now }))
      .where('failures', '<', MAX_LOGIN_ATTEMPTS)
      .returning(['name', 'password', 'failures'])
      .executeTakeFirst();
    const locked = !tried && (await this.names()).find((other) => loginOf(other) === login);
    if (locked) {
      throw new LoginError(
        429,
        `after ${MAX_LOGIN_ATTEMPTS} wrong tries the account is locked for ${LOCK_MINUTES} minutes. A password link from an administrator, or from "laurel account reset", unlocks it`,
        { by: locked, what: 'was refused, since the account is locked' },
      );
    }
    if (!(await verifyPassword(password, tried?.password || undefined))) {
      const reason = 'the name or the password is wrong';
      if (!tried) throw new HttpError(401, reason);
      const lock = tried.failures === MAX_LOGIN_ATTEMPTS ? `, and is locked out for ${LOCK_MINUTES} minutes` : '';
      throw new LoginError(401, reason, { by: tried.name, what: `gave a wrong password${lock}` });
    }
    await account.set({ failures: 0 }).execute();
    return this.#issue('login', login);
  }

  /** For an account that the single sign-on provider has just vouched for. */
  logInByProvider(name: string): Promise<string> {
    // Its role may have changed.
    this.emit('ended');
    return this.#issue('login', loginOf(name), PROVIDER_LOGIN_LIFETIME_MS);
  }

  /** Ends the logins of one person from the provider, or of all. */
  async endProviderLogins(subject?: string): Promise<void> {
    const accounts = this.#database.selectFrom('accounts').select('login');
    await this.#database
      .deleteFrom('tokens')
      .where(
        'login',
        'in',
        subject ? accounts.where('subject', '=', subject) : accounts.where('subject', 'is not', null),
      )
      .execute();
    this.emit('ended');
  }

  /** The secret of one attempt at single sign-on. */
  createSignInAttempt(): Promise<string> {
    return this.#issue('sign-in', null);
  }

  /** Whether an attempt was still open. It is not afterwards, on any server. */
  async consumeSignInAttempt(token: string): Promise<boolean> {
    const { numDeletedRows } = await this.#database
      .deleteFrom('tokens')
      .where('digest', '=', fingerprintOf(token))
      .where('purpose', '=', 'sign-in')
      .where('expires_at', '>', this.#now())
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0n;
  }

  async logOut(token: string): Promise<void> {
    await this.#database.deleteFrom('tokens').where('digest', '=', fingerprintOf(token)).execute();
    this.emit('ended');
  }

  /** The name of the account that a login's token belongs to. */
  async accountOfSession(token: string): Promise<string | undefined> {
    return (await this.#find('login', token))?.name ?? undefined;
  }

  #find(purpose: Purpose, token: string): Promise<{ name: string | null } | undefined> {
    return this.#database
      .selectFrom('tokens')
      .leftJoin('accounts', 'accounts.login', 'tokens.login')
      .select('name')
      .where('digest', '=', fingerprintOf(token))
      .where('purpose', '=', purpose)
      .where('expires_at', '>', this.#now())
      .executeTakeFirst();
  }

  async #issue(purpose: Purpose, login: string | null, lifetimeMs = TOKEN_LIFETIMES_MS[purpose]): Promise<string> {
    const token = randomBytes(24).toString('base64url');
    await this.#database.deleteFrom('tokens').where('expires_at', '<=', this.#now()).execute();
    await this.#database
      .insertInto('tokens')
      .values({ digest: fingerprintOf(token), purpose, login, expires_at: this.#now() + lifetimeMs })
      .execute();
    return token;
  }
}

/** The token is in the fragment, which no proxy logs. */
export const linkPath = (token: string): string => withBasePath(`/editor/welcome#${token}`);
