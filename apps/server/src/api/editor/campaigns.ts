import { budgetOf, daysOverdue, impactOf } from '#donors';
import { type Access, can, PHOTO_FOLDER } from '#protocol';
import { requirePermission } from '../../auth/permissions';
import { CampaignAccess } from '../../campaigns/campaign-access';
import { deleteCampaign, saveCampaign } from '../../campaigns/campaigns';
import type { PledgePageConfig } from '../../campaigns/pledge-page-config';
import type { ReceiptSecrets } from '../../campaigns/receipts/receipt-secrets';
import type { Receipts } from '../../campaigns/receipts/receipts';
import type { DonorWorkerClient } from '../../donors/donor-worker-client';
import { storePhoto } from '../../donors/photos';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import type { Database } from '../../platform/database/database';
import { campaignLanguages } from '../../playback/campaign-languages';
import type { PlaybackManager } from '../../playback/playback-manager';
import { findTypedNamesInCampaigns } from '../../playback/typed-names';
import { sendPicture } from '../campaign-picture';
import type { Handlers } from './handler';
import type { PledgeHandlers } from './pledges';
import { photoUploadOf } from './upload';

interface CampaignHandlersOptions {
  database: Database;
  media: MediaStore;
  lists: StoredLists;
  donorService: DonorWorkerClient;
  pledgePages: PledgePageConfig;
  playback: PlaybackManager;
  receipts: Receipts;
  receiptSecrets: ReceiptSecrets;
}

export function campaignHandlers({
  database,
  media,
  lists,
  donorService,
  pledgePages,
  playback,
  receipts,
  receiptSecrets,
}: CampaignHandlersOptions): Omit<Handlers<'/campaigns'>, keyof PledgeHandlers> {
  const rolesOf = (access: Access): CampaignAccess => new CampaignAccess(lists.campaigns, access);

  return {
    async 'GET /campaigns'({ access }) {
      const all = await donorService.call('campaigns');
      const roles = rolesOf(access);
      return all
        .filter(({ id }) => roles.sees(id))
        .map((campaign) => ({
          ...campaign,
          totalImpact: impactOf(all, campaign),
          totalBudget: budgetOf(all, campaign, 'staff'),
          daysOverdue: daysOverdue(campaign, Date.now()),
          languages: campaignLanguages(playback, campaign.id),
          address: pledgePages.pageOf(campaign.id),
          managed: roles.manages(campaign.id),
        }));
    },
    async 'POST /campaigns'({ body, access, setAuditSubject }) {
      const roles = rolesOf(access);
      roles.requireManager();
      const campaign = body();
      const before = campaign.id ? roles.requireManaged(campaign.id) : undefined;
      if (campaign.parent !== before?.parent) roles.requireRoleFor(campaign.parent);
      // A fund would show its donors and their total to whoever manages the branch.
      if (campaign.funds.join() !== (before?.funds.join() ?? '')) requirePermission(access, 'donors');
      setAuditSubject(campaign.name);
      const id = await saveCampaign(database, { ...campaign, sample: false });
      await lists.pollChanges();
      return { id };
    },
    async 'DELETE /campaigns/:id'({ params, access, setAuditSubject }) {
      const campaign = rolesOf(access).requireManaged(params.id);
      setAuditSubject(campaign.name);
      await deleteCampaign(database, campaign);
      await lists.pollChanges();
    },
    async 'POST /campaigns/picture'({ query, access, request }) {
      rolesOf(access).requireManager();
      const { name } = query();
      return { file: await storePhoto(media, name, photoUploadOf(request, name)) };
    },
    'GET /campaigns/picture/:file'({ params, access, response }) {
      if (!can(access.role, 'view')) rolesOf(access).requireManager();
      const isNamed = lists.campaigns.some(({ pictures }) =>
        pictures.some(({ file }) => file === PHOTO_FOLDER + params.file),
      );
      return sendPicture(isNamed || params.file.endsWith('.webp') ? media.pathOf(params.file) : undefined, response);
    },
    'POST /campaigns/webhook': async () => ({
      secret: await receiptSecrets.newSecret(),
      address: pledgePages.pageOf('webhook'),
    }),
    'GET /campaigns/pledge-page': () => pledgePages.notice(),
    'PUT /campaigns/pledge-page': ({ body }) => pledgePages.setNotice(body()),
    'GET /campaigns/typed-names': async () => findTypedNamesInCampaigns(lists.campaigns, await lists.withheld()),
    async 'GET /campaigns/receipts'() {
      const { hasSecret, stripe } = await receiptSecrets.status();
      const address = pledgePages.pageOf('webhook');
      return {
        stripe: { address: `${address}/stripe`, secretFrom: stripe, heardAt: await receipts.lastHeardFrom('Stripe') },
        other: { address, hasSecret, heardAt: await receipts.lastHeardFrom('the giving page') },
      };
    },
    'PUT /campaigns/receipts/stripe': ({ body }) => receiptSecrets.setStripeSecret(body().secret),
  };
}
