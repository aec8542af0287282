// Which rows of DPGIFT count, for how much, and which of them are anonymous.
import { appendTo } from '#donors';
import type { GiftRow } from '../gift-table';
import type { GiftTypes } from '../gift-types';
import type { RecordMap } from '../record-map';
import type { Fields } from './api';

const COLUMNS = [
  ...['donor_id', 'record_type', 'day', 'amount', 'total', 'gl_code', 'campaign', 'glink', 'plink'],
  ...['writeoff_amount', 'nocalc'],
];
/** The main row of a split, and what has been adjusted, are repeated by rows of type G. N is a tribute's notice. */
const REPEATED_TYPES = /^[MAHCJN]$/;
/** From a soft credit to a part of a split, its main row, and the pledge that it pays. */
const MAX_LINKS_IN_A_ROW = 3;

/** For a query of `DPGIFT g`. */
export const GIFT_COLUMNS = COLUMNS.map((name) =>
  name === 'day' ? 'CONVERT(varchar(10), g.gift_date, 23) AS day' : `g.${name}`,
).join(', ');

/** Its columns, separated by tabs. The donor's id comes first. */
export const packGift = (gift: Fields): string => COLUMNS.map((name) => gift[name]?.replaceAll('\t', ' ')).join('\t');

interface Gift {
  donor: string;
  type: string;
  date: string | undefined;
  amount: string | undefined;
  /** What it is worth, or undefined if it is kept out of calculations, or is a pledge of which nothing is left. */
  net: number | undefined;
  fund: string;
  campaign: string;
  /** The id of the row that a soft credit or a part of a split comes from. */
  origin: string;
  /** The id of the pledge that it pays. */
  pledge: string;
}

function unpackGift(packed: string): Gift {
  const [donor = '', type = '', date, amount, total, fund = '', campaign = '', glink, plink, writtenOff, nocalc = ''] =
    packed.split('\t');
  // A pledge without a total is a schedule.
  const net = type === 'P' ? Math.max(0, Number(total) - Math.abs(Number(writtenOff))) || undefined : Number(amount);
  const linkOf = (id = ''): string => (Number(id) ? id : '');
  return {
    ...{ donor, type, date, amount, fund, campaign },
    net: /^y/i.test(nocalc) ? undefined : net,
    origin: linkOf(glink),
    pledge: linkOf(plink),
  };
}

interface GiftsOptions {
  packed: RecordMap<string>;
  /** The ids of those that are marked as anonymous. */
  flagged: ReadonlySet<string>;
  labels: Map<string, string>;
  types: GiftTypes;
}

export class Gifts {
  readonly #options: GiftsOptions;
  readonly #idsByDonor = new Map<string, string[]>();
  readonly #anonymous: Set<string>;

  constructor(options: GiftsOptions) {
    const { packed, flagged } = options;
    this.#options = options;
    this.#anonymous = new Set(flagged);
    for (const [id, text] of packed) {
      const { donor, type, origin, pledge } = unpackGift(text);
      appendTo(this.#idsByDonor, donor, id);
      // A pledge stands for its payments, so it must not show if one of them was anonymous.
      if (pledge && type !== 'S' && (flagged.has(id) || flagged.has(origin))) this.#anonymous.add(pledge);
    }
  }

  /** Ask once for each donor. */
  rowsOf(donor: string): GiftRow[] {
    const rows = (this.#idsByDonor.get(donor) ?? []).flatMap((id) => this.#rowOf(id) ?? []);
    const ids = new Set(rows.map(({ giftId }) => giftId));
    // Whoever has been credited with a pledge is not credited with its payments too.
    return rows.filter(
      ({ giftType, giftId = '' }) => giftType !== 'Soft Credit' || !ids.has(this.#get(giftId)?.pledge),
    );
  }

  #get(id: string): Gift | undefined {
    const text = this.#options.packed.get(id);
    return text === undefined ? undefined : unpackGift(text);
  }

  /** Whatever comes from an anonymous row, or pays it, is anonymous too. */
  #followsAnonymous(gift: Gift | undefined, linksLeft = MAX_LINKS_IN_A_ROW): boolean {
    if (!gift || linksLeft === 0) return false;
    return [gift.origin, gift.pledge].some(
      (id) => id && (this.#anonymous.has(id) || this.#followsAnonymous(this.#get(id), linksLeft - 1)),
    );
  }

  #rowOf(id: string): GiftRow | undefined {
    const { labels, types } = this.#options;
    const gift = this.#get(id) as Gift;
    const { type, date, amount, net, fund, campaign } = gift;
    if (REPEATED_TYPES.test(type) || net === undefined || !types.counts(type)) return undefined;
    const shared = {
      date,
      fund: labels.get(`gl_code ${fund}`) ?? fund,
      campaign: labels.get(`campaign ${campaign}`) ?? campaign,
      hideGift: this.#anonymous.has(id) || this.#followsAnonymous(gift) ? 'yes' : '',
    };
    if (type === 'P') return { ...shared, giftId: id, amount: net.toFixed(2), giftType: 'Pledge' };
    if (type !== 'S') return { ...shared, giftId: id, amount, pledgeId: gift.pledge };
    const origin = this.#get(gift.origin);
    const credit = origin && /^[GP]$/.test(origin.type) ? Math.min(net, origin.net ?? 0) : net;
    if (!credit) return undefined;
    return { ...shared, giftId: gift.origin || id, amount: credit.toFixed(2), giftType: 'Soft Credit' };
  }
}
