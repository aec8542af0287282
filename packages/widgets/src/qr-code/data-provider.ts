import type { DataProvider, DataProviderContext } from '../widget-api';
import type { manifest } from './manifest';

export function createDataProvider({ props, services, publish }: DataProviderContext<typeof manifest>): DataProvider {
  let published = '';
  return {
    async refresh() {
      const address = props.campaign && services.pledgePage(props.campaign);
      if (address !== published) publish(address);
      published = address;
    },
  };
}
