import { Alert, Select, Text } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { CampaignSummary, PledgeDetails, QueuedPledge } from '#protocol';
import { FormDialog } from '../../shell/form-dialog';
import { formatCurrency } from '../money';
import { changePledge } from './pledge-api';
import { PledgeFields } from './pledge-fields';

export function CorrectionForm({
  pledge,
  campaigns,
  onClose,
}: {
  pledge: QueuedPledge;
  campaigns: CampaignSummary[];
  onClose(): void;
}): JSX.Element {
  const { payments, needsAmount, unpledged } = pledge;
  const paid = payments ? payments.paid - payments.refunded : 0;
  const currencyOf = (id: string): string | undefined => campaigns.find((one) => one.id === id)?.currency;
  /** An amount is never carried over into another currency. */
  function centsIn(id: string): number {
    if (needsAmount) return currencyOf(id) === payments?.currency ? paid : 0;
    return currencyOf(id) === currencyOf(pledge.campaign) ? pledge.cents : 0;
  }
  const [campaign, setCampaign] = useState(pledge.campaign);
  const [details, setDetails] = useState<PledgeDetails>({ ...pledge, cents: centsIn(campaign) });
  const currency = currencyOf(campaign);
  const approves = pledge.status === 'pending';
  return (
    <FormDialog
      title={unpledged ? 'A gift with no pledge' : 'Correct the pledge'}
      action={approves ? 'Save and approve' : 'Save'}
      size={600}
      submit={() =>
        changePledge(pledge.id, { version: pledge.version, details, campaign, ...(approves && { status: 'approved' }) })
      }
      onClose={onClose}
    >
      {!pledge.donor && (campaigns.length > 1 || !pledge.campaign) && (
        <Select
          size="md"
          label="Campaign"
          placeholder="Choose one"
          required
          withAsterisk={false}
          allowDeselect={false}
          data={campaigns.map(({ id: value, name }) => ({ value, label: name }))}
          value={campaign || null}
          onChange={(next) => {
            if (currencyOf(next ?? '') !== currency) setDetails({ ...details, cents: centsIn(next ?? '') });
            setCampaign(next ?? '');
          }}
        />
      )}
      {needsAmount && currency && currency !== payments?.currency && (
        <Text size="sm">
          {formatCurrency(paid, payments?.currency)} was paid. Enter what that comes to in {currency}.
        </Text>
      )}
      <PledgeFields details={details} currency={currency} focus={needsAmount && 'amount'} onChange={setDetails} />
      {unpledged && !details.anonymous && (
        <Alert color="yellow" py="xs">
          This name came with the payment. Show it only if the donor has agreed.
        </Alert>
      )}
    </FormDialog>
  );
}
