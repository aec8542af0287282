import type { DataProvider, DataProviderContext } from '../widget-api';
import type { manifest } from './manifest';

export function createDataProvider({
  props,
  services,
  words,
  publish,
}: DataProviderContext<typeof manifest>): DataProvider {
  let published = 'null';
  return {
    async refresh() {
      const campaign = props.campaign ? await services.campaign(props.campaign) : undefined;
      const data = campaign ? { ...campaign, anonymous: words.anonymousGiver } : null;
      if (JSON.stringify(data) !== published) publish(data);
      published = JSON.stringify(data);
    },
  };
}
