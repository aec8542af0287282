import { type JSX, type ReactNode, useState } from 'react';
import type { Campaign } from '#donors';
import type { CampaignSummary } from '#protocol';
import { FormDialog } from '../shell/form-dialog';
import { saveCampaign } from './save-campaign';

export interface PartFormProps {
  campaign: CampaignSummary;
  all: CampaignSummary[];
  onClose(): void;
}

interface PartDialogProps<Part> extends Pick<PartFormProps, 'campaign' | 'onClose'> {
  title: string;
  size?: number;
  initial: Part;
  children(part: Part, set: (change: Partial<Part>) => void): ReactNode;
}

/** Changes one part of a campaign. */
export function PartDialog<Part extends Partial<Campaign>>(props: PartDialogProps<Part>): JSX.Element {
  const { campaign, title, size = 760, initial, onClose, children } = props;
  const [part, setPart] = useState(initial);
  return (
    <FormDialog title={title} action="Save" size={size} submit={() => saveCampaign(campaign, part)} onClose={onClose}>
      {children(part, (change) => setPart((current) => ({ ...current, ...change })))}
    </FormDialog>
  );
}
