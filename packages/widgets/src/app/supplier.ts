import type { Supplier, SupplierContext } from '../seam';
import type { manifest } from './manifest';

export function createSupplier({ services, publish }: SupplierContext<typeof manifest>): Supplier {
  let readings = 0;
  return {
    // Screens then ask again, and reload the app if its file has changed.
    refresh: async () => publish(++readings),
    answer: async (src) => JSON.stringify(await services.app(src)),
  };
}
