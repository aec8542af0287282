import type { Migration } from 'kysely';
import { memory } from './001-memory';
import { canvases } from './002-canvases';
import { accounts } from './003-accounts';
import { donors } from './004-donors';
import { connections } from './005-connections';
import { screens } from './006-screens';
import { pledges } from './007-pledges';
import { media } from './008-media';
import { donorTables } from './009-donor-tables';
import { singleSignOn } from './010-single-sign-on';
import { payments } from './011-payments';
import { agreements } from './012-agreements';
import { listings } from './013-listings';
import { subscriptions } from './014-subscriptions';

/** In order. A released one never changes, and each uses only what SQLite and PostgreSQL both have. */
export const migrations: Record<string, Migration> = {
  '001-memory': memory,
  '002-canvases': canvases,
  '003-accounts': accounts,
  '004-donors': donors,
  '005-connections': connections,
  '006-screens': screens,
  '007-pledges': pledges,
  '008-media': media,
  '009-donor-tables': donorTables,
  '010-single-sign-on': singleSignOn,
  '011-payments': payments,
  '012-agreements': agreements,
  '013-listings': listings,
  '014-subscriptions': subscriptions,
};
