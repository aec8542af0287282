import { type CampaignDetails, dateFormat, type PublicCampaign } from '#donors';
import type { DataProvider, DataProviderContext } from './data-provider';
import type { Manifest } from './manifest';

/** A data provider that publishes what `read` gives whenever that has changed, and null for a campaign that is not there. */
export function followCampaign<Data>(
  {
    props,
    services,
    publish,
  }: Pick<DataProviderContext<Manifest>, 'services' | 'publish'> & { props: { campaign: string } },
  read: (details: CampaignDetails, totals: PublicCampaign) => Data,
): DataProvider & { latest(): Data | null } {
  let latest: Data | null = null;
  return {
    latest: () => latest,
    async refresh() {
      const totals = props.campaign ? await services.campaign(props.campaign) : undefined;
      const details = totals && services.campaignDetails(props.campaign);
      const next = totals && details ? read(details, totals) : null;
      if (JSON.stringify(next) !== JSON.stringify(latest)) publish(next);
      latest = next;
    },
  };
}

/** A number, or with a currency an amount in whole units, rounded down so that it never runs ahead. */
export function formatFigure(value: number, locale: string, currency = ''): string {
  if (!currency) return value.toLocaleString(locale, { maximumFractionDigits: 2 });
  // Chromium 87 refuses a maximum that is below the currency's own minimum.
  const style = { style: 'currency', currency, minimumFractionDigits: 0, maximumFractionDigits: 0 } as const;
  return Math.floor(value + 1e-6).toLocaleString(locale, style);
}

/** A day such as 2026-03-09, which is the same day in every time zone. Empty stays empty. */
export const formatDay = (day: string, locale: string): string =>
  Number.isNaN(Date.parse(day)) ? '' : dateFormat(locale, { dateStyle: 'long', timeZone: 'UTC' }).format(new Date(day));
