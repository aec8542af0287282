import type { DonorService } from '../../donors/donor-service';

/** Its code is loaded only now, since a server has no use for it outside the donor worker. */
export async function openDonorService(...args: ConstructorParameters<typeof DonorService>): Promise<DonorService> {
  const donors = await import('../../donors/donor-service');
  return new donors.DonorService(...args);
}
