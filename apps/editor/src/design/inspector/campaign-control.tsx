import { Select } from '@mantine/core';
import type { JSX } from 'react';
import { useApi } from '../../api';
import type { ControlProps } from './control';

export function CampaignControl({ id, value, onChange }: ControlProps<string>): JSX.Element {
  const all = useApi('GET /campaigns').data ?? [];
  const data = all.map((campaign) => ({
    value: campaign.id,
    label: campaign.name + (campaign.public ? '' : ' (private)'),
  }));
  const missing =
    value && !all.some((campaign) => campaign.id === value) ? [{ value, label: `${value} (not found)` }] : [];
  return (
    <Select
      id={id}
      size="xs"
      placeholder="None"
      data={[...data, ...missing]}
      value={value || null}
      onChange={(next) => onChange(next ?? '')}
    />
  );
}
