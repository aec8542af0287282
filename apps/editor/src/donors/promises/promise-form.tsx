import { Select, SimpleGrid, Text, Textarea, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import { type AgreementTerms, highestFirst, type Rule } from '#donors';
import { api, useApi } from '../../api';
import { FormDialog } from '../../shell/form-dialog';

export interface PromiseDraft extends AgreementTerms {
  id?: string;
  key: string;
  name: string;
}

export function PromiseForm({
  draft,
  rules,
  onClose,
}: {
  draft: PromiseDraft;
  rules: Rule[];
  onClose(): void;
}): JSX.Element {
  const [terms, setTerms] = useState(draft);
  const { data: home } = useApi('GET /canvases');
  const change = (changed: Partial<AgreementTerms>): void => setTerms({ ...terms, ...changed });
  const levels = rules.toReversed().map((rule) => ({
    group: rule.name,
    items: highestFirst(rule.levels).map(({ id, name }) => ({ value: id, label: name })),
  }));
  const canvases = home?.canvases.flatMap(({ id, name, status }) =>
    status === 'draft' ? [] : { value: id, label: name },
  );

  return (
    <FormDialog
      title={`A promise to ${draft.name}`}
      action="Save"
      submit={() => api('POST /recognition/promises', { body: terms })}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        Enter what the gift agreement says, and clear what it leaves open. An import, sync or publish that would break
        it then waits for you.
      </Text>
      <TextInput
        label="Exact wording"
        placeholder="Any"
        data-autofocus
        value={terms.wording}
        onChange={({ target }) => change({ wording: target.value })}
      />
      <SimpleGrid cols={2} spacing="sm">
        <Select
          label="Level, or a higher one"
          placeholder="Any"
          clearable
          clearButtonProps={{ 'aria-label': 'Any level' }}
          data={levels}
          value={terms.list || null}
          onChange={(list) => change({ list: list ?? '' })}
        />
        <Select
          label="Canvas"
          placeholder="Any"
          clearable
          clearButtonProps={{ 'aria-label': 'Any canvas' }}
          data={canvases ?? []}
          value={terms.canvas || null}
          onChange={(canvas) => change({ canvas: canvas ?? '' })}
        />
        <TextInput
          type="date"
          label="First day"
          description="Empty if it holds already"
          value={terms.from}
          onChange={({ target }) => change({ from: target.value })}
        />
        <TextInput
          type="date"
          label="Last day"
          description="Empty if it holds for good"
          value={terms.until}
          onChange={({ target }) => change({ until: target.value })}
        />
      </SimpleGrid>
      <Textarea
        label="Note"
        placeholder="Where the agreement is filed"
        autosize
        value={terms.note}
        onChange={({ target }) => change({ note: target.value })}
      />
    </FormDialog>
  );
}
