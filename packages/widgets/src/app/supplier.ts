import type { Supplier, SupplierContext } from '../widget-api';
import type { manifest } from './manifest';

export function createSupplier({ services, publish }: SupplierContext<typeof manifest>): Supplier {
  let version = 0;
  return {
    // Screens then ask again, and reload the app if its file has changed.
    refresh: async () => publish(++version),
    answer: async (src) => JSON.stringify(await services.app(src)),
  };
}
