import type { Campaign } from '#donors';
import { api } from '../api';

/** Saves only what has been changed, and leaves the rest as it is now, since a colleague may be at work on it. */
export async function saveCampaign(campaign: Campaign, changes: Partial<Campaign>): Promise<{ id: string }> {
  const latest = (await api('GET /campaigns')).find(({ id }) => id === campaign.id) ?? campaign;
  return api('POST /campaigns', { body: { ...latest, ...changes } });
}
