import { Button } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { Deed, PeopleOverview } from '#protocol';
import { useApi } from '../api';
import { Parts, Sheet } from '../shell/parts';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import { moment } from '../shell/words';
import { Accounts } from './accounts';
import { Keys } from './keys';

function AuditLog(): JSX.Element {
  const [before, setBefore] = useState<number>();
  const { data = [] } = useApi<Deed[]>(`/people/audit${before ? `?before=${before}` : ''}`);
  return (
    <>
      <Sheet
        heads={['When', 'Who', 'What']}
        rows={data.map(({ id, at, by, what }) => [id, moment(at), by ?? 'Someone, before there were accounts', what])}
        empty="Nothing has been changed yet."
      />
      {data.length >= 200 && (
        <Button mt="sm" variant="default" onClick={() => setBefore(data.at(-1)?.at)}>
          Earlier
        </Button>
      )}
    </>
  );
}

export function People({ part }: { part: string }): JSX.Element {
  const { data, error } = useApi<PeopleOverview>('/people');
  return (
    <Shell title="People">
      {data ? (
        <Parts
          base="/people"
          part={part}
          parts={[
            ['accounts', 'Accounts', <Accounts key="accounts" people={data.people} />],
            ['keys', 'Device keys', <Keys key="keys" overview={data} />],
            ['audit', 'Audit log', <AuditLog key="audit" />],
          ]}
        />
      ) : (
        <Waiting error={error} />
      )}
    </Shell>
  );
}
