import '../donors.css';
import { Alert, Anchor, Button, Group, Progress, Stack, Tabs, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { queries } from '../../api';
import { unlessPromised } from '../../shell/break-promises';
import { pluralize } from '../../shell/format';
import { showError, showMessage } from '../../shell/notify';
import { Shell } from '../../shell/shell';
import { callDonorApi, useDonorQuery } from '../donor-api';
import { BreachList } from '../promises/breach-list';
import { isSampleRule } from '../samples';
import { ChangeLists } from './change-lists';
import { Columns } from './columns';
import { FileAccount } from './file-account';
import { Grid } from './grid';
import { MatchList } from './match-list';
import { QuestionList } from './question-list';
import { useBatch } from './use-batch';

const steps = ['columns', 'rows', 'changes'];

function Working({ id }: { id: string }): JSX.Element {
  const { data } = useQuery({
    queryKey: ['progress', id],
    queryFn: () => callDonorApi('progress', { id }),
    refetchInterval: 400,
    gcTime: 0,
  });
  return (
    <Group gap="xs" role="status">
      <Text size="sm" c="dimmed">
        {data?.doing ?? 'Working'}…
      </Text>
      <Progress w={140} value={(data?.share ?? 0) * 100} aria-label="Progress" />
    </Group>
  );
}

export function ImportPage({ id }: { id: string }): JSX.Element {
  const [, go] = useLocation();
  const [step, setStep] = useState('columns');
  const { data: overview } = useDonorQuery('overview', {});
  const { query, adjust, answer, decide, busy: reading } = useBatch(id);
  const { data: batch, error, refetch } = query;
  const hasOwnLists = overview?.rules.some((rule) => !isSampleRule(rule, overview));
  const ending = useMutation({
    async mutationFn(how: 'commit' | 'discard') {
      if (!(await unlessPromised('Commit', (breakPromises) => callDonorApi(how, { id, breakPromises }))))
        return void refetch();
      queries.removeQueries({ queryKey: ['donors'] });
      if (how === 'commit')
        showMessage(
          hasOwnLists
            ? 'Imported, and the screens have followed. It can be undone under Sources.'
            : 'Imported. Now make the levels that a wall should show.',
        );
      go(how === 'commit' && !hasOwnLists ? '/donors/lists' : '/donors');
    },
    onError: showError,
  });
  const busy = reading || ending.isPending;

  function goTo(next: string | null | undefined): void {
    setStep(next ?? step);
    if (next === 'changes') refetch();
  }

  const actions = (
    <>
      {busy && <Working id={id} />}
      <Button variant="default" disabled={ending.isPending} onClick={() => ending.mutate('discard')}>
        Discard
      </Button>
      {step === 'changes' ? (
        <Button disabled={busy || !batch} onClick={() => ending.mutate('commit')}>
          Commit
        </Button>
      ) : (
        <Button disabled={!batch} onClick={() => goTo(steps[steps.indexOf(step) + 1])}>
          Next
        </Button>
      )}
    </>
  );
  return (
    <Shell title={batch ? `Import ${batch.file}` : 'Import'} actions={actions}>
      {error && (
        <Alert color="red" mb="sm">
          {error.message}{' '}
          <Anchor component={Link} href="/donors" inherit c="inherit" underline="always">
            Back to the donors
          </Anchor>
        </Alert>
      )}
      {batch && (
        <Tabs value={step} onChange={goTo} keepMounted={false}>
          <Tabs.List mb="sm">
            <Tabs.Tab value="columns">
              1. Check the columns{batch.openQuestions > 0 && ` (${pluralize(batch.openQuestions, 'question')})`}
            </Tabs.Tab>
            <Tabs.Tab value="rows">
              2. Mend {pluralize(batch.rows, 'row')}
              {batch.rowsWithProblems > 0 && ` (${batch.rowsWithProblems.toLocaleString()} with problems)`}
            </Tabs.Tab>
            <Tabs.Tab value="changes">
              3. See the changes
              {batch.matches.open > 0 && ` (${pluralize(batch.matches.open, 'possible match', 'possible matches')})`}
            </Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="columns">
            <QuestionList batch={batch} busy={busy} answer={answer} />
            <Columns batch={batch} adjust={adjust} />
          </Tabs.Panel>
          <Tabs.Panel value="rows">
            <Grid batch={batch} />
          </Tabs.Panel>
          <Tabs.Panel value="changes">
            <Stack gap="sm">
              {batch.openQuestions > 0 && (
                <Alert color="yellow" role="status" py="xs">
                  <Group justify="space-between">
                    {pluralize(batch.openQuestions, 'question is', 'questions are')} unanswered. You can commit all the
                    same, and the names in doubt stay off the wall.
                    <Button size="xs" variant="default" onClick={() => goTo('columns')}>
                      Answer now
                    </Button>
                  </Group>
                </Alert>
              )}
              <BreachList broken={batch.brokenPromises} rules={overview?.rules ?? []} />
              <MatchList batch={batch} busy={busy} decide={decide} />
              <ChangeLists batch={batch} hasLists={hasOwnLists} />
              <FileAccount batch={batch} busy={busy} answer={answer} />
            </Stack>
          </Tabs.Panel>
        </Tabs>
      )}
    </Shell>
  );
}
