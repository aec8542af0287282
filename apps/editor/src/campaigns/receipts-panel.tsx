import {
  Alert,
  Badge,
  Button,
  Code,
  Group,
  List,
  Paper,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
  Title,
} from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, type ReactNode, useState } from 'react';
import type { ReceiptStatus } from '#protocol';
import { api, queries, useApi } from '../api';
import { askToConfirm } from '../shell/confirm-dialog';
import { capitalised, formatDateTime } from '../shell/format';
import { LoadingPage } from '../shell/loading-page';
import { showError } from '../shell/notify';
import { type Secret, SecretDialog } from '../shell/secret-dialog';

const POLL_MS = 3_000;
const STRIPE_EVENTS = [
  'checkout.session.completed',
  'checkout.session.async_payment_succeeded',
  'invoice.paid',
  'invoice_payment.paid',
  'charge.refunded',
  'charge.dispute.closed',
];

const Copyable = ({ children }: { children: string }): JSX.Element => (
  <Code display="block" my={4} fz="sm" style={{ userSelect: 'all', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
    {children}
  </Code>
);

interface SenderProps {
  title: string;
  isSetUp: boolean;
  heardAt: number | null;
  children: ReactNode;
}

function Sender({ title, isSetUp, heardAt, children }: SenderProps): JSX.Element {
  const heard = heardAt ? `Last heard from ${formatDateTime(heardAt)}` : 'Waiting for the first message';
  return (
    <Paper component="section" aria-label={title} withBorder p="md">
      <Group justify="space-between" mb="sm">
        <Title order={2} fz="xl">
          {title}
        </Title>
        <Badge variant={isSetUp ? 'light' : 'default'} tt="none" size="lg" fw={500}>
          {isSetUp ? heard : 'Not set up'}
        </Badge>
      </Group>
      {children}
    </Paper>
  );
}

function StripeSteps({ address, secretFrom, heardAt }: ReceiptStatus['stripe']): JSX.Element {
  const [secret, setSecret] = useState('');
  const { mutate, error, isPending } = useMutation({
    mutationFn: (next: string) => api('PUT /campaigns/receipts/stripe', { body: { secret: next } }),
    onSuccess: () => queries.invalidateQueries().then(() => setSecret('')),
  });
  return (
    <Sender title="Stripe" isSetUp={secretFrom !== 'none'} heardAt={heardAt}>
      <List type="ordered" size="sm" spacing="xs" styles={{ itemWrapper: { display: 'inline' } }}>
        <List.Item>Make a Payment Link in Stripe, and enter it as the campaign's giving page.</List.Item>
        <List.Item>
          Add a webhook in Stripe with this address: <Copyable>{address}</Copyable>
        </List.Item>
        <List.Item>
          Have it send these events: <Copyable>{STRIPE_EVENTS.join('\n')}</Copyable>
        </List.Item>
        <List.Item>
          {secretFrom === 'server'
            ? 'Its signing secret is set on the server, by LAUREL_STRIPE_WEBHOOK_SECRET.'
            : 'Paste its signing secret here.'}
        </List.Item>
      </List>
      {secretFrom !== 'server' && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            mutate(secret);
          }}
        >
          <Group gap="xs" mt="xs" align="start">
            <TextInput
              aria-label="Signing secret"
              placeholder={secretFrom === 'editor' ? 'A secret is saved. Paste another to replace it.' : 'whsec_…'}
              autoComplete="off"
              required
              flex={1}
              error={error && capitalised(error.message.replace('"secret"', 'this'))}
              value={secret}
              onChange={({ target }) => setSecret(target.value)}
            />
            <Button type="submit" loading={isPending}>
              Save
            </Button>
            {secretFrom === 'editor' && (
              <Button variant="default" onClick={() => mutate('')}>
                Turn off
              </Button>
            )}
          </Group>
        </form>
      )}
    </Sender>
  );
}

function OtherSteps({ address, hasSecret, heardAt }: ReceiptStatus['other']): JSX.Element {
  const [secret, setSecret] = useState<Secret>();
  async function makeSecret(): Promise<void> {
    const question = { title: 'Make a new secret?', text: 'The present one stops working.', action: 'Make the secret' };
    if (hasSecret && !(await askToConfirm(question))) return;
    const { secret: value } = await api('POST /campaigns/webhook');
    setSecret({ title: 'The secret for receipts', text: 'Copy it now: it is not shown again.', value });
    await queries.invalidateQueries();
  }
  return (
    <Sender title="Zapier and others" isSetUp={hasSecret} heardAt={heardAt}>
      <List type="ordered" size="sm" spacing="xs" styles={{ itemWrapper: { display: 'inline' } }}>
        <List.Item>
          For each gift, have the tool send a POST to this address: <Copyable>{address}</Copyable>
        </List.Item>
        <List.Item>
          Make a secret below, and send it in this header: <Copyable>Authorization: Bearer SECRET</Copyable>
        </List.Item>
        <List.Item>
          Send <Code>payment</Code> (the gift's id on your platform) and <Code>amount</Code>. Add <Code>pledge</Code>,{' '}
          <Code>currency</Code>, <Code>name</Code> and <Code>email</Code> where you have them.
        </List.Item>
        <List.Item>
          For a refund, send the same <Code>payment</Code> with <Code>refunded</Code>, the total given back so far.
        </List.Item>
      </List>
      <Button mt="sm" variant="default" onClick={() => makeSecret().catch(showError)}>
        {hasSecret ? 'Make a new secret' : 'Make a secret'}
      </Button>
      {secret && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Sender>
  );
}

export function ReceiptsPanel(): JSX.Element {
  const { data, error } = useApi('GET /campaigns/receipts', { pollMs: POLL_MS });
  if (!data) return <LoadingPage error={error} />;
  return (
    <Stack gap="sm">
      <Text maw={860}>
        Laurel takes no money itself, but your giving platform can tell it of each payment and refund. A paid pledge is
        marked as received. A gift with no pledge waits under Pledges, and stays anonymous unless you say otherwise.
      </Text>
      {!data.stripe.address.startsWith('https:') && (
        <Alert color="yellow" role="note" py="xs">
          Platforms need an https address on the internet, and this server has none yet. Whoever runs it can give it one
          with --give-port and --public-url.
        </Alert>
      )}
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="sm">
        <StripeSteps {...data.stripe} />
        <OtherSteps {...data.other} />
      </SimpleGrid>
    </Stack>
  );
}
