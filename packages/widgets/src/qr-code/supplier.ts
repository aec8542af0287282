import type { Supplier, SupplierContext } from '../widget-api';
import type { manifest } from './manifest';

export function createSupplier({ props, services, publish }: SupplierContext<typeof manifest>): Supplier {
  let published = '';
  return {
    async refresh() {
      const address = props.campaign && services.pledgePage(props.campaign);
      if (address !== published) publish(address);
      published = address;
    },
  };
}
