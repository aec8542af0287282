import type { Supplier, SupplierContext } from '../seam';
import type { manifest } from './manifest';

export function createSupplier({ props, services, publish }: SupplierContext<typeof manifest>): Supplier {
  let told = '';
  return {
    async refresh() {
      const address = props.campaign && services.pledgePage(props.campaign);
      if (address !== told) publish(address);
      told = address;
    },
  };
}
