import type { JSX } from 'react';
import { useApi } from '../api';
import { RoutedTabs } from '../shell/layout';
import { LoadingPage } from '../shell/loading-page';
import { Shell } from '../shell/shell';
import { Accounts } from './accounts';
import { AuditLog } from './audit-log';
import { DeviceKeys } from './keys';
import { RetentionForm } from './retention-form';
import { SsoForm } from './sso-form';

export function People({ tab }: { tab: string }): JSX.Element {
  const { data, error } = useApi('GET /people');
  return (
    <Shell title="People">
      {data ? (
        <RoutedTabs
          base="/people"
          tab={tab}
          tabs={[
            ['accounts', 'Accounts', <Accounts key="accounts" people={data.people} />],
            ['sso', 'Single sign-on', <SsoForm key="sso" people={data.people} />],
            ['keys', 'Device keys', <DeviceKeys key="keys" overview={data} />],
            ['audit', 'Audit log', <AuditLog key="audit" />],
            ['retention', 'Retention', <RetentionForm key="retention" />],
          ]}
        />
      ) : (
        <LoadingPage error={error} />
      )}
    </Shell>
  );
}
