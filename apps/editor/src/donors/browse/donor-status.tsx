import { Alert, Button, SimpleGrid, Switch } from '@mantine/core';
import type { JSX } from 'react';
import type { DonorDetail } from '#protocol';
import { askToConfirm } from '../../shell/confirm-dialog';
import type { SaveOverride } from '../donor-api';
import { withheldLabels } from './withheld';

/** Whether a name may show, and whether its donor is deceased. */
export function DonorStatus({ donor, save }: { donor: DonorDetail; save: SaveOverride }): JSX.Element {
  async function removeAnonymity(): Promise<void> {
    const text =
      'It will show on every wall whose list they stand in, at once. Do this only if you know that they agree.';
    if (await askToConfirm({ title: 'Let this name show?', text, action: 'Let it show', danger: true }))
      await save({ anonymous: false });
  }

  const toggle = (
    label: string,
    effect: string,
    isOn: boolean | undefined,
    set: (on: boolean) => unknown,
  ): JSX.Element => (
    <Switch
      label={label}
      aria-label={label}
      description={effect}
      withThumbIndicator={false}
      checked={isOn ?? false}
      onChange={({ target }) => set(target.checked)}
    />
  );
  const marked = 'Marked, if the list has a mark';

  return (
    <>
      {donor.withheld && (
        <Alert color="yellow" role="status" title="This name shows on no wall">
          {withheldLabels[donor.withheld].why}
          {(donor.withheld === 'unclear' || donor.withheld === 'namesake') && (
            <Button display="block" size="xs" variant="default" mt="xs" onClick={removeAnonymity}>
              Confirm that it may show
            </Button>
          )}
        </Alert>
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs">
        {toggle('Anonymous', 'Counted, but never named', donor.withheld === 'anonymous', (on) =>
          on ? save({ anonymous: true }) : removeAnonymity(),
        )}
        {toggle('Hidden', 'Neither named nor counted', donor.mark.hidden, (hidden) => save({ hidden }))}
        {toggle('Off the web', 'Named on the screens only', donor.mark.offWeb, (offWeb) => save({ offWeb }))}
        {toggle('Deceased', marked, donor.deceased, (deceased) => save({ deceased }))}
        {donor.partnerDeceased !== undefined &&
          toggle('Partner deceased', marked, donor.partnerDeceased, (partnerDeceased) => save({ partnerDeceased }))}
      </SimpleGrid>
    </>
  );
}
