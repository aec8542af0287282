import '../donors/donors.css';
import { Alert, Button, Group, Modal, SegmentedControl, Stack, Text, Title } from '@mantine/core';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import { asConfirmedBefore, fieldKey, highestFirst, type LevelSet, rulesOf } from '#donors';
import { type BatchView, designNames, starterSchema } from '#protocol';
import { queries } from '../api';
import { callDonorApi, fieldLabel, useDonorQuery } from '../donors/donor-api';
import { ChangeLists } from '../donors/import/change-lists';
import { Columns } from '../donors/import/columns';
import { FileAccount } from '../donors/import/file-account';
import { Grid } from '../donors/import/grid';
import { MatchList } from '../donors/import/match-list';
import { QuestionList } from '../donors/import/question-list';
import { useBatch } from '../donors/import/use-batch';
import { pluralize } from '../shell/format';
import { LoadingPage } from '../shell/loading-page';
import { showError } from '../shell/notify';
import { LevelSetForm } from './level-set-form';
import type { Next } from './steps';

const details = { columns: 'How the columns are read', rows: 'The rows of your file', changes: 'What changes' };
type Detail = keyof typeof details;

function Findings({ batch, open }: { batch: BatchView; open(detail: Detail): void }): JSX.Element {
  const { file, rowsWithProblems, changes, notes, shown, leftOff, settings, proposal } = batch;
  const donors = leftOff.reduce(
    (sum, { kind, count }) => sum + (kind === 'held' || kind === 'anonymous' ? count : 0),
    shown,
  );
  const why = settings.mode === proposal.mode ? `, because ${proposal.reason}` : '';
  const touched = changes.changed.count + changes.moved.count + changes.removed.count;
  const finding = (color: string, words: string, label: string, detail: Detail): JSX.Element => (
    <Alert color={color} role="status" p="sm">
      {words}
      <Button display="block" mt={8} size="xs" variant="default" onClick={() => open(detail)}>
        {label}
      </Button>
    </Alert>
  );
  return (
    <>
      {finding(
        'laurel',
        `${file} has ${pluralize(donors, 'donor')}. Do the names look right?`,
        'Check the columns',
        'columns',
      )}
      {notes.length > 0 && finding('yellow', notes.join(' '), 'See what was assumed', 'columns')}
      {rowsWithProblems > 0 &&
        finding('yellow', `${pluralize(rowsWithProblems, 'row')} could use a look.`, 'Look at the rows', 'rows')}
      {touched > 0 &&
        finding(
          'yellow',
          `It also changes ${pluralize(touched, 'donor')} that Laurel has already. It ${settings.mode === 'add' ? 'is added to' : 'replaces'} the earlier file${why}.`,
          'See the changes',
          'changes',
        )}
    </>
  );
}

async function commit(id: string, levelSet: LevelSet): Promise<string[]> {
  await callDonorApi('commit', { id });
  const lists: string[] = [];
  const { rules } = await callDonorApi('overview', {});
  for (const rule of rulesOf(levelSet, rules)) lists.push(...(await callDonorApi('saveRule', rule)).lists);
  queries.removeQueries({ queryKey: ['donors'] });
  return lists;
}

export function LevelsStep({ id, next }: { id: string; next: Next }): JSX.Element {
  const { query, adjust, answer, decide, busy } = useBatch(id);
  const [edited, setEdited] = useState<LevelSet>();
  const [detail, setDetail] = useState<Detail>();
  const trialOf = (levelSet?: LevelSet) => ({
    queryKey: ['trial', id, query.dataUpdatedAt, levelSet],
    queryFn: () => callDonorApi('tryLevels', { id, ladder: levelSet }),
    enabled: query.isSuccess,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const rules = useDonorQuery('overview', {}).data?.rules;
  const fresh = useQuery(trialOf()).data?.suggested ?? [];
  const suggested = rules ? fresh.map((one) => asConfirmedBefore(one, rules) ?? one) : [];
  const levelSet = edited ?? suggested[0];
  const isKnown = Boolean(levelSet && rules && asConfirmedBefore(levelSet, rules));
  const { data: trial, error } = useQuery(trialOf(isKnown ? levelSet : edited));
  const batch = query.data;
  const confirming = useMutation({
    mutationFn: (chosen: LevelSet) => commit(id, chosen),
    onSuccess(lists) {
      const fields = batch?.columns.flatMap(({ use, header }) => (use === 'field' && header) || []) ?? [];
      next({ at: 'design', wish: starterSchema.parse({ lists, design: designNames[0] }), fields });
    },
    onError: showError,
  });
  const anotherFile = (
    <Button
      variant="default"
      onClick={() =>
        callDonorApi('discard', { id })
          .catch(console.warn)
          .then(() => next({ at: 'file' }))
      }
    >
      Use another file
    </Button>
  );
  if (query.error)
    return (
      <Stack align="start">
        <Alert color="red">{query.error.message}</Alert>
        {anotherFile}
      </Stack>
    );
  if (!batch || !levelSet || !trial) return <LoadingPage error={error} />;

  const isFromHeadings = (field: string): boolean =>
    batch.columns.some(({ header, isAdded }) => isAdded && fieldKey(header) === field);
  const thresholds = levelSet.levels.map(({ from }) => from ?? 0);
  const fault =
    (levelSet.levels.some(({ name }) => !name.trim()) && 'Give every level a name.') ||
    (!levelSet.field && new Set(thresholds).size < thresholds.length && 'Two levels begin at the same amount.') ||
    (trial.levels.every(({ names }) => names === 0) &&
      `No name would show. ${batch.openQuestions > 0 ? 'Answer the questions' : 'Check the columns'}.`);
  return (
    <div className="start-columns">
      <Stack gap="sm">
        <QuestionList batch={batch} busy={busy} answer={answer} />
        <MatchList batch={batch} busy={busy} decide={decide} />
        <Group justify="space-between">
          <Title order={2} fz="xl">
            Are these the right levels?
          </Title>
          {suggested.length > 1 && (
            <SegmentedControl
              aria-label="What decides a donor's level"
              transitionDuration={0}
              data={suggested.map(({ field }) => ({
                value: field,
                label: field
                  ? isFromHeadings(field)
                    ? 'As the file groups them'
                    : `By the column ${fieldLabel(field)}`
                  : 'By amount',
              }))}
              value={levelSet.field}
              onChange={(field) => setEdited(suggested.find((one) => one.field === field))}
            />
          )}
        </Group>
        {isKnown && (
          <Text size="sm" c="dimmed">
            You have these levels already. A change here reaches every wall that shows them.
          </Text>
        )}
        <LevelSetForm levelSet={levelSet} trial={trial} onChange={setEdited} />
        <FileAccount batch={batch} busy={busy} answer={answer} />
      </Stack>
      <Stack gap="sm" pos="sticky" top={16}>
        <Findings batch={batch} open={setDetail} />
        {fault && (
          <Alert color="red" p="sm">
            {fault}
          </Alert>
        )}
        {!fault && batch.openQuestions > 0 && (
          <Text size="sm" c="dimmed">
            {pluralize(batch.openQuestions, 'question is', 'questions are')} unanswered. If you go on, the names in
            doubt stay off the wall, and you will need this file again to answer.
          </Text>
        )}
        <Button
          size="md"
          disabled={busy || Boolean(fault)}
          loading={confirming.isPending}
          onClick={() => confirming.mutate({ ...levelSet, levels: highestFirst(levelSet.levels) })}
        >
          Confirm the levels
        </Button>
        {anotherFile}
      </Stack>
      {detail && (
        <Modal
          opened
          size={1240}
          title={details[detail]}
          onClose={() => query.refetch().then(() => setDetail(undefined))}
        >
          {detail === 'columns' && <Columns batch={batch} adjust={adjust} />}
          {detail === 'rows' && <Grid batch={batch} />}
          {detail === 'changes' && <ChangeLists batch={batch} />}
        </Modal>
      )}
    </div>
  );
}
