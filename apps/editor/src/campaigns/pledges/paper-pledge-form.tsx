import { Checkbox, Group, Select, Text } from '@mantine/core';
import { type JSX, useRef, useState } from 'react';
import type { CampaignSummary, PledgeDetails } from '#protocol';
import { api } from '../../api';
import { askToConfirm } from '../../shell/confirm-dialog';
import { FormDialog } from '../../shell/form-dialog';
import { formatCurrency } from '../money';
import { changePledge, isLarge, isUnanswered, TIMEOUT_MS } from './pledge-api';
import { PledgeFields } from './pledge-fields';

const LAST_CAMPAIGN_KEY = 'paper pledges';
const PADDLE_NUMBER = /^\s*(paddle|bidder|table|no\.?)?\s*#?\s*\d+\s*$/i;

const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('');
const blankPledge = (cents: number): PledgeDetails => ({
  cents,
  name: '',
  anonymous: false,
  showAmount: false,
  dedication: '',
  email: '',
});

const likeliestOf = (campaigns: CampaignSummary[]): CampaignSummary | undefined =>
  campaigns.find(({ id }) => id === sessionStorage.getItem(LAST_CAMPAIGN_KEY)) ??
  campaigns.findLast(({ sample }) => !sample) ??
  campaigns[0];

interface PaperPledgeFormProps {
  campaigns: CampaignSummary[];
  onAdded(id: string, message: string): void;
  onClose(): void;
}

export function PaperPledgeForm({ campaigns, onAdded, onClose }: PaperPledgeFormProps): JSX.Element {
  const [id, setId] = useState(newId);
  const [campaignId, setCampaignId] = useState(() => likeliestOf(campaigns)?.id ?? '');
  const [typed, setTyped] = useState(() => blankPledge(0));
  const [received, setReceived] = useState(false);
  const [staysOpen, setStaysOpen] = useState(false);
  const [lastAdded, setLastAdded] = useState<{ cents: number; message: string }>();
  const sentId = useRef('');
  const campaign = campaigns.find((one) => one.id === campaignId);
  const isPaddle = PADDLE_NUMBER.test(typed.name);
  const details = { ...typed, anonymous: typed.anonymous || isPaddle };

  /** Returns whether it was added. */
  async function submit(): Promise<boolean> {
    const amount = formatCurrency(details.cents, campaign?.currency);
    const question = {
      title: `Is it ${amount}?`,
      text: 'That is a quarter of the goal or more.',
      action: 'Yes, add it',
    };
    if (isLarge(details.cents, campaign) && details.cents !== lastAdded?.cents && !(await askToConfirm(question)))
      return false;
    const isRetry = sentId.current === id;
    sentId.current = id;
    const body = { id, details, received };
    await api('POST /campaigns/:id/pledges', { params: { id: campaignId }, body, timeoutMs: TIMEOUT_MS }).catch(
      (error) => {
        throw isUnanswered(error)
          ? new Error('The server did not answer. Try again from this form: the pledge counts only once.')
          : error;
      },
    );
    // A try whose answer was lost has been stored as it was typed then.
    if (isRetry) await changePledge(id, { details, campaign: campaignId });
    sessionStorage.setItem(LAST_CAMPAIGN_KEY, campaignId);
    const message = `Added ${details.name}, ${amount}.`;
    setLastAdded({ cents: details.cents, message });
    onAdded(id, message);
    return true;
  }

  function next(isAdded: boolean): void {
    if (!isAdded) return;
    if (!staysOpen) onClose();
    setId(newId());
    setTyped(blankPledge(details.cents));
    setReceived(false);
  }

  return (
    <FormDialog
      title="A paper pledge"
      action="Add and approve"
      size={600}
      submit={submit}
      onDone={next}
      onClose={onClose}
    >
      {campaigns.length > 1 && (
        <Select
          size="md"
          label="Campaign"
          allowDeselect={false}
          data={campaigns.map(({ id: value, name }) => ({ value, label: name }))}
          value={campaignId}
          onChange={(chosen) => setCampaignId(chosen ?? campaignId)}
        />
      )}
      <PledgeFields
        key={id}
        details={details}
        currency={campaign?.currency}
        focus={lastAdded ? 'name' : 'amount'}
        onChange={(changed) => setTyped({ ...changed, anonymous: isPaddle ? typed.anonymous : changed.anonymous })}
      />
      <Group>
        <Checkbox
          size="md"
          label="The money has been received"
          checked={received}
          onChange={({ target }) => setReceived(target.checked)}
        />
        <Checkbox
          size="md"
          label="Enter another at this amount"
          checked={staysOpen}
          onChange={({ target }) => setStaysOpen(target.checked)}
        />
      </Group>
      <Text role="status" c="dimmed" mih={25}>
        {isPaddle ? "A paddle's number stays anonymous. Correct it once you know the name." : lastAdded?.message}
      </Text>
    </FormDialog>
  );
}
