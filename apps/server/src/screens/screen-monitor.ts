import { type Alerts, alertSchema, type Health, type ScreenSummary } from '#protocol';
import type { Database } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';
import { fetchOutside } from '../platform/outbound/guarded-fetch';
import { repeat } from '../platform/run-periodically';
import type { Fleet } from './cluster-screens';
import type { Screens } from './screen-gateway';
import type { Roster } from './screen-registry';

const ROUND = 2_000;
const SAVE_INTERVAL = 300_000;
const RETRY = 60_000;

interface Contact {
  at: number;
  health: Health | null;
}

interface LookoutOptions {
  database: Database;
  roster: Roster;
  screens: Screens;
  fleet: Fleet;
  log: Log;
}

/** Notes when each paired screen was last heard from, and tells staff by a webhook when one goes dark or comes back. */
export class Lookout {
  readonly stop: () => void;
  readonly #options: LookoutOptions;
  readonly #settings: Memory;
  readonly #stored: Memory;
  /** The screens that staff have been told of. */
  readonly #told: Memory;
  readonly #contacts = new Map<string, Contact & { savedAt: number }>();
  readonly #missingSince = new Map<string, number>();
  #restUntil = 0;

  constructor(options: LookoutOptions) {
    this.#options = options;
    this.#settings = new Memory(options.database, 'settings');
    this.#stored = new Memory(options.database, 'contacts');
    this.#told = new Memory(options.database, 'dark screens');
    this.stop = repeat(
      ROUND,
      () => this.#note().then(() => this.#alert()),
      (reason) => options.log.warnOnce(`Staff cannot be told of dark screens: ${reason}`),
    );
  }

  async alerts(): Promise<Alerts> {
    return alertSchema.parse((await this.#settings.get('alerts')) ?? {});
  }

  setAlerts(alerts: Alerts): Promise<void> {
    this.#restUntil = 0;
    return this.#settings.set('alerts', alerts);
  }

  async summaries(): Promise<ScreenSummary[]> {
    const { fleet, roster } = this.#options;
    const [present, stored] = [await fleet.present({}), await this.#stored.all<Contact>()];
    const online = new Map(
      present.flatMap(({ id, paired, health }) => (paired ? [[id, { at: Date.now(), health }] as const] : [])),
    );
    const paired = [...roster.screens.values()].map(({ fingerprint: _, ...screen }) => {
      const contact = online.get(screen.id) ?? this.#contacts.get(screen.id) ?? stored.get(screen.id);
      return {
        ...screen,
        paired: true,
        online: online.has(screen.id),
        lastContact: contact?.at ?? null,
        health: contact?.health ?? null,
      };
    });
    const others = present.flatMap(({ id, group = '', paired: isPaired, health }) =>
      isPaired ? [] : { id, name: id, group, plays: '', paired: false, online: true, lastContact: Date.now(), health },
    );
    return [
      ...paired.sort((a, b) => a.group.localeCompare(b.group) || a.name.localeCompare(b.name)),
      ...new Map(others.map((one) => [one.id, one])).values(),
    ];
  }

  /** Throws if the webhook does not take it. */
  async post(webhook: string, message: { event: string; text: string; screen?: object }): Promise<void> {
    const response = await fetchOutside(webhook, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(message),
      signal: AbortSignal.timeout(10_000),
    });
    await response.body?.cancel();
    if (!response.ok) throw new Error(`the webhook answered with status ${response.status}`);
  }

  async #note(): Promise<void> {
    const now = Date.now();
    for (const { data } of this.#options.screens.aimedAt(undefined)) {
      if (data.paired)
        this.#contacts.set(data.hello.id, {
          at: now,
          health: data.health ?? null,
          savedAt: this.#contacts.get(data.hello.id)?.savedAt ?? 0,
        });
    }
    for (const [id, contact] of this.#contacts) {
      const hasLeft = contact.at < now;
      if (hasLeft || now - contact.savedAt > SAVE_INTERVAL)
        await this.#stored.set(id, Object.assign(contact, { savedAt: now }));
      if (hasLeft) this.#contacts.delete(id);
    }
  }

  async #alert(): Promise<void> {
    const { fleet, roster } = this.#options;
    if (roster.screens.size === 0 || Date.now() < this.#restUntil) return;
    const [{ webhook, afterSeconds }, told] = [await this.alerts(), await this.#told.all()];
    const connected = new Set(fleet.connected.flatMap(({ id, name }) => (name ? id : [])));
    for (const { id, name, group } of roster.screens.values()) {
      const since = connected.has(id) ? Infinity : Math.min(this.#missingSince.get(id) ?? Infinity, Date.now());
      this.#missingSince.set(id, since);
      const isDark = Date.now() - since >= afterSeconds * 1_000;
      // Of several servers, the one that changes the record tells.
      const isNews = isDark
        ? !told.has(id) && (await this.#told.add(id, true))
        : connected.has(id) && told.has(id) && (await this.#told.delete(id));
      if (!isNews || !webhook) continue;
      await this.post(webhook, {
        event: isDark ? 'screen.dark' : 'screen.back',
        text: `The screen ${name} ${isDark ? 'has gone dark' : 'is back'}.`,
        screen: { id, name, group },
      }).catch(async (error: Error) => {
        this.#restUntil = Date.now() + RETRY;
        await (isDark ? this.#told.delete(id) : this.#told.add(id, true));
        throw error;
      });
    }
  }
}
