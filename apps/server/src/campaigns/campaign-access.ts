// Who may do what with a campaign. A role for a campaign holds for all beneath it.
import { type Campaign, lineOf } from '#donors';
import { type Access, can } from '#protocol';
import { requirePermission } from '../auth/permissions';
import { HttpError } from '../platform/http-error';

export class CampaignAccess {
  readonly #campaigns: readonly Campaign[];
  readonly #access: Access;

  constructor(campaigns: readonly Campaign[], access: Access) {
    this.#campaigns = campaigns;
    this.#access = access;
  }

  manages(id: string): boolean {
    return can(this.#access.role, 'donors') || this.#rolesFor(id).includes('donor-manager');
  }

  sees(id: string): boolean {
    return this.manages(id) || can(this.#access.role, 'view') || this.#rolesFor(id).includes('viewer');
  }

  /** Throws a 403. The empty id stands for no campaign, which only those who manage them all may choose. */
  requireRoleFor(id: string): void {
    if (!this.manages(id)) requirePermission(this.#access, 'donors');
  }

  /** Throws a 403, or else a 404. */
  requireManaged(id: string): Campaign {
    this.requireRoleFor(id);
    const campaign = this.#campaigns.find((one) => one.id === id);
    if (!campaign) throw new HttpError(404, 'there is no such campaign');
    return campaign;
  }

  /** Returns the ids of the campaigns that the caller manages, or throws a 403 if they can manage none. */
  requireManager(): string[] {
    const ids = this.#campaigns.map(({ id }) => id).filter((id) => this.manages(id));
    if (ids.length === 0) this.requireRoleFor('');
    return ids;
  }

  #rolesFor(id: string): unknown[] {
    return lineOf(this.#campaigns, id).map((campaign) => this.#access.branches[campaign.id]);
  }
}
