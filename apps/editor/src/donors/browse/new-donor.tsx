import { Autocomplete, Select, SimpleGrid, TextInput } from '@mantine/core';
import { type JSX, useRef, useState } from 'react';
import type { Overview } from '#protocol';
import { AmountInput } from '../../shell/amount-input';
import { FormDialog } from '../../shell/form-dialog';
import { formatIsoDate } from '../../shell/format';
import { callDonorApi } from '../donor-api';
import { levelOptions } from '../samples';

/** `onDone` gets the new donor's key, unless the form was cancelled. */
export function NewDonor({ overview, onDone }: { overview: Overview; onDone(key?: string): void }): JSX.Element {
  const [name, setName] = useState('');
  const [list, setList] = useState<string | null>(null);
  const [cents, setCents] = useState<number | null>(null);
  const [gift, setGift] = useState({ date: formatIsoDate(Date.now()), fund: '', campaign: '' });
  const added = useRef<string>(undefined);
  const lists = levelOptions(overview);

  async function add(): Promise<void> {
    const { key } = await callDonorApi('addDonor', {
      name,
      list: list ?? '',
      ...(cents && { gift: { ...gift, cents } }),
    });
    added.current = key;
  }

  return (
    <FormDialog title="Add a donor" action="Add" submit={add} onClose={() => onDone(added.current)}>
      <TextInput
        label="Name, as it should show"
        required
        withAsterisk={false}
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <SimpleGrid cols={2} spacing="sm">
        <AmountInput label="Gift" placeholder="None" cents={cents} onChange={setCents} />
        <TextInput
          type="date"
          label="Given on"
          required={Boolean(cents)}
          withAsterisk={false}
          value={gift.date}
          onChange={({ target }) => setGift({ ...gift, date: target.value })}
        />
        <Autocomplete
          label="To the fund"
          placeholder="None"
          data={overview.funds}
          value={gift.fund}
          onChange={(fund) => setGift({ ...gift, fund })}
        />
        <Autocomplete
          label="For the campaign"
          placeholder="None"
          data={overview.campaigns}
          value={gift.campaign}
          onChange={(campaign) => setGift({ ...gift, campaign })}
        />
      </SimpleGrid>
      <Select
        label="Pin to a list"
        description="Without a pin, their gift decides where they stand."
        placeholder="None"
        clearable
        data={lists}
        value={list}
        onChange={setList}
      />
    </FormDialog>
  );
}
