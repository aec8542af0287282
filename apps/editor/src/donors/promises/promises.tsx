import { Anchor, Button, Group, Pagination, Text } from '@mantine/core';
import { Printer } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import { type AgreementStatus, MAX_REPORTS, type Overview } from '#protocol';
import { SimpleTable } from '../../shell/layout';
import { LoadingPage } from '../../shell/loading-page';
import { DonorPanel } from '../browse/donor-panel';
import { reportsPath } from '../print/reports-path';
import { PromiseActions, PromisedTerms, StateBadge } from './promise-parts';
import { describeTerm, stateLabels, usePromises } from './use-promises';

const states = Object.keys(stateLabels);

const byUrgency = (a: AgreementStatus, b: AgreementStatus): number =>
  states.indexOf(a.state) - states.indexOf(b.state) ||
  (a.state === 'ending' ? a.until.localeCompare(b.until) : 0) ||
  a.name.localeCompare(b.name);

export function Promises({ overview }: { overview: Overview }): JSX.Element {
  const { data: all, error } = usePromises();
  const [page, setPage] = useState(1);
  const [openKey, setOpenKey] = useState<string>();
  if (!all) return <LoadingPage error={error} />;
  const pages = Math.ceil(all.length / MAX_REPORTS);
  const first = (Math.min(page, pages) - 1) * MAX_REPORTS;
  const shown = all.toSorted(byUrgency).slice(first, first + MAX_REPORTS);
  const reported = new Set(shown.flatMap(({ key, state }) => (state === 'kept' || state === 'ending' ? key : [])));

  return (
    <>
      {all.length > 0 && (
        <Group mb="sm">
          <Text size="sm" c="dimmed" mr="auto">
            To record another, open its donor under Donors.
          </Text>
          {pages > 1 && <Pagination size="sm" total={pages} value={page} onChange={setPage} />}
          {reported.size > 0 && (
            <Button
              component={Link}
              href={reportsPath([...reported])}
              variant="default"
              leftSection={<Printer size={16} />}
            >
              Reports for the promises that are kept
            </Button>
          )}
        </Group>
      )}
      <SimpleTable
        headings={['Donor', 'Promised', 'Term', 'Today', 'Change']}
        empty="No promise is recorded yet. Open a donor under Donors, and record what their gift agreement says: the wording, the level, the canvas and the term. Laurel then stops any import, sync or publish that would break it."
        rows={shown.map((agreement) => [
          agreement.id,
          <Anchor key="donor" component="button" size="sm" ta="start" onClick={() => setOpenKey(agreement.key)}>
            <bdi>{agreement.name}</bdi>
          </Anchor>,
          <PromisedTerms key="terms" agreement={agreement} rules={overview.rules} />,
          describeTerm(agreement),
          <StateBadge key="state" agreement={agreement} />,
          <PromiseActions key="actions" agreement={agreement} rules={overview.rules} />,
        ])}
      />
      {openKey && <DonorPanel donorKey={openKey} overview={overview} onClose={() => setOpenKey(undefined)} />}
    </>
  );
}
