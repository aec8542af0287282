import { Badge, Button, type ComboboxItem } from '@mantine/core';
import type { JSX } from 'react';
import { highestFirst, type Rule } from '#donors';
import type { Overview } from '#protocol';
import { queries } from '../api';
import { askToConfirm } from '../shell/confirm-dialog';
import { showError, showMessage } from '../shell/notify';
import { callDonorApi } from './donor-api';

/** Whether a rule draws on invented donors alone. */
export const isSampleRule = ({ sources }: Rule, overview: Overview): boolean =>
  sources.length > 0 && sources.every((id) => overview.sources.some((source) => source.id === id && source.sample));

/** The organisation's own rules, the newest first, and then the samples. */
export const ownRulesFirst = (overview: Overview): Rule[] =>
  overview.rules.toReversed().sort((a, b) => Number(isSampleRule(a, overview)) - Number(isSampleRule(b, overview)));

/** The levels for a picker, grouped by their rules. Each value is the level's id after `prefix`. */
export const levelOptions = (overview: Overview, prefix = ''): { group: string; items: ComboboxItem[] }[] =>
  ownRulesFirst(overview).map((rule) => ({
    group: isSampleRule(rule, overview) ? `${rule.name} (sample)` : rule.name,
    items: highestFirst(rule.levels).map(({ id, name }) => ({ value: prefix + id, label: name })),
  }));

/** The sources for a picker, with the samples last. */
export const sourceOptions = ({ sources }: Overview): { value: string; label: string }[] =>
  sources
    .toSorted((a, b) => Number(a.sample) - Number(b.sample))
    .map(({ id, name, sample }) => ({ value: id, label: sample && !/sample/i.test(name) ? `${name} (sample)` : name }));

export const SampleBadge = (): JSX.Element => (
  <Badge component="span" variant="default" tt="none" ff="text" ml={8}>
    Sample
  </Badge>
);

async function removeSamples(): Promise<void> {
  const text =
    'The invented donors, their lists and the sample campaign are deleted, so the sample canvases will show no names. Your own donors and lists stay. This cannot be undone.';
  if (!(await askToConfirm({ title: 'Remove the samples?', text, action: 'Remove them', danger: true }))) return;
  await callDonorApi('removeSamples', {});
  await queries.invalidateQueries();
  showMessage('The samples have been removed.');
}

export function RemoveSamplesButton({ overview }: { overview: Overview }): JSX.Element | null {
  if (!overview.sources.some(({ sample }) => sample)) return null;
  return (
    <Button size="xs" variant="default" onClick={() => removeSamples().catch(showError)}>
      Remove the samples
    </Button>
  );
}
