import { Alert, Anchor, Button, Group, Stack, Text } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { JSX } from 'react';
import { Link } from 'wouter';
import type { Rule } from '#donors';
import type { BrokenAgreement } from '#protocol';
import { pluralize } from '../../shell/format';
import { showError } from '../../shell/notify';
import { promiseNotices } from './promise-notices';
import { canKeep, keepPromise, usePromises } from './use-promises';

const MAX_LISTED = 50;

export function KeepButton({ agreement, rules }: { agreement: BrokenAgreement; rules: Rule[] }): JSX.Element | null {
  if (!canKeep(agreement, rules)) return null;
  return (
    <Button
      size="compact-sm"
      variant="default"
      flex="none"
      aria-label={`Keep the promise to ${agreement.name}`}
      onClick={() => keepPromise(agreement, rules).catch(showError)}
    >
      Keep the promise
    </Button>
  );
}

/** The promises that a staged import would break. */
export function BreachList({ broken, rules }: { broken: BrokenAgreement[]; rules: Rule[] }): JSX.Element | null {
  if (broken.length === 0) return null;
  return (
    <Alert
      color="red"
      icon={<TriangleAlert size={18} />}
      title={`This would break ${pluralize(broken.length, 'promise')}`}
    >
      <Stack gap={6}>
        {broken.slice(0, MAX_LISTED).map((agreement) => (
          <Group key={agreement.id} justify="space-between" wrap="nowrap">
            <Text size="sm">
              <b>
                <bdi>{agreement.name}</bdi>
              </b>
              : {agreement.breaches.map(({ text }) => text).join(' ')}
            </Text>
            <KeepButton agreement={agreement} rules={rules} />
          </Group>
        ))}
        {broken.length > MAX_LISTED && <Text size="sm">And {broken.length - MAX_LISTED} more.</Text>}
      </Stack>
    </Alert>
  );
}

/** Says, above every tab of the Donors section, that a promise is not kept or is about to end. */
export function PromisesAlert(): JSX.Element | null {
  const { broken, ending } = promiseNotices(usePromises().data ?? []);
  if (!broken && !ending) return null;
  return (
    <Alert color={broken ? 'red' : 'yellow'} role="status" mb="md" py="xs" className="screen-only">
      {broken} {ending}{' '}
      <Anchor component={Link} href="/donors/promises" size="sm" c="inherit" underline="always">
        See the promises
      </Anchor>
    </Alert>
  );
}
