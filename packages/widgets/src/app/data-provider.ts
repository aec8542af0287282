import type { DataProvider, DataProviderContext } from '../widget-api';
import type { manifest } from './manifest';

export function createDataProvider({ services, publish }: DataProviderContext<typeof manifest>): DataProvider {
  let version = 0;
  return {
    // Screens then ask again, and reload the app if its file has changed.
    refresh: async () => publish(++version),
    getResource: async (src) => JSON.stringify(await services.app(src)),
  };
}
