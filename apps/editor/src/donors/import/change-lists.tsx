import { Alert, Badge, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import type { JSX } from 'react';
import { changeKinds, isHeavyLoss } from '#donors';
import type { BatchView } from '#protocol';
import { pluralize } from '../../shell/format';

const titles = { added: 'added', changed: 'changed', moved: 'moved between levels', removed: 'removed' };

export function ChangeLists({
  batch: { changes, changesNothing },
  hasLists,
}: {
  batch: BatchView;
  hasLists?: boolean | undefined;
}): JSX.Element {
  const { unlisted } = changes;
  return (
    <Stack gap="sm">
      {changesNothing && (
        <Alert role="status">The source has all of this already, so committing changes nothing.</Alert>
      )}
      {changes.losses.filter(isHeavyLoss).map(({ list, lost, shown }) => (
        <Alert key={list} color="yellow" role="status" py="xs">
          {list} would lose {lost.toLocaleString()} of its {shown.toLocaleString()} names. Check that the file is whole.
        </Alert>
      ))}
      {hasLists && unlisted.count > 0 && (
        <Alert color="yellow" role="status" py="xs">
          {pluralize(unlisted.count, 'donor')} would be in no list, and so on no wall: {unlisted.names.join(' · ')}
          {unlisted.count > unlisted.names.length && ' …'}. If their level is new, add it under Lists and levels.
        </Alert>
      )}
      <SimpleGrid cols={4} spacing="sm">
        {changeKinds.map((kind) => {
          const { count, donors } = changes[kind];
          return (
            <Paper
              key={kind}
              component="section"
              aria-label={titles[kind]}
              tabIndex={0}
              withBorder
              p="sm"
              radius="lg"
              mah="max(240px, calc(100vh - 400px))"
              mih={96}
              style={{ overflowY: 'auto' }}
            >
              <Title order={2} fz="lg" mb={6} c={kind === 'removed' && count > 0 ? 'red' : undefined}>
                {count.toLocaleString()} {titles[kind]}
              </Title>
              {donors.map(({ name, withheld, details }, at) => (
                <div key={String(at)} style={{ padding: '4px 0' }}>
                  <Text size="sm" fw={600}>
                    <bdi>{name}</bdi>{' '}
                    {withheld && (
                      <Badge component="span" color="yellow" variant="light" tt="none" size="sm">
                        Not shown
                      </Badge>
                    )}
                  </Text>
                  <Text size="xs" c="dimmed">
                    {details.join(' · ')}
                  </Text>
                </div>
              ))}
              {count > donors.length && (
                <Text size="sm" c="dimmed">
                  And {(count - donors.length).toLocaleString()} more.
                </Text>
              )}
            </Paper>
          );
        })}
      </SimpleGrid>
    </Stack>
  );
}
