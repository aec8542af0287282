import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { FileText, Handshake } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import type { Rule } from '#donors';
import type { DonorDetail } from '#protocol';
import { useApi } from '../../api';
import { reportsPath } from '../print/reports-path';
import { type PromiseDraft, PromiseForm } from './promise-form';
import { PromiseActions, PromisedTerms, StateBadge } from './promise-parts';
import { describeTerm, usePromises } from './use-promises';

/** A donor's promises, in their panel. A new one starts from how they are shown today. */
export function DonorPromises({ donor, rules }: { donor: DonorDetail; rules: Rule[] }): JSX.Element {
  const [draft, setDraft] = useState<PromiseDraft>();
  const own = usePromises().data?.filter(({ key }) => key === donor.key) ?? [];
  const { data: uses = [] } = useApi('GET /donors/uses');

  function begin(): void {
    const standings = donor.standings.filter(({ level }) => level);
    const use = uses.find(
      ({ list, state }) => state === 'on the screens' && standings.some(({ level }) => level?.id === list),
    );
    const standing = standings.find(({ level }) => level?.id === use?.list) ?? standings[0];
    setDraft({
      key: donor.key,
      name: donor.name,
      wording: standing?.shownAs ?? donor.name,
      list: standing?.level?.id ?? '',
      canvas: use?.canvasId ?? '',
      from: '',
      until: '',
      note: '',
    });
  }

  return (
    <Stack gap={6}>
      <Title order={3} fz="lg" mt="xs">
        Promises
      </Title>
      {own.map((agreement) => (
        <Paper key={agreement.id} withBorder p="xs">
          <PromisedTerms agreement={agreement} rules={rules} />
          <Text size="sm" c="dimmed">
            {describeTerm(agreement)}
          </Text>
          <Group justify="space-between" align="start" wrap="nowrap" mt={4}>
            <div>
              <StateBadge agreement={agreement} />
            </div>
            <PromiseActions agreement={agreement} rules={rules} />
          </Group>
        </Paper>
      ))}
      <Group gap="xs">
        <Button size="xs" variant="default" leftSection={<Handshake size={14} />} onClick={begin}>
          Record a promise
        </Button>
        {!donor.withheld && (
          <Button
            size="xs"
            variant="default"
            component={Link}
            href={reportsPath([donor.key])}
            leftSection={<FileText size={14} />}
          >
            Report for this donor
          </Button>
        )}
      </Group>
      {draft && <PromiseForm draft={draft} rules={rules} onClose={() => setDraft(undefined)} />}
    </Stack>
  );
}
