import { Table, Title } from '@mantine/core';
import type { JSX } from 'react';
import type { DonorDetail } from '#protocol';
import { formatDay } from '../../shell/format';
import { formatAmount } from '../donor-api';

const giftKinds = { pledge: 'Pledge', payment: 'Pledge payment', soft: 'Soft credit', void: 'Does not count' };

export function DonorGifts({ donor }: { donor: DonorDetail }): JSX.Element | null {
  if (donor.gifts.every(({ cents }) => cents === null)) return null;
  return (
    <>
      <Title order={3} fz="lg" mt="xs">
        Gifts: {formatAmount(donor.cents) || 'none counts'}
      </Title>
      <Table fz="sm">
        <Table.Tbody>
          {donor.gifts.map(({ date, cents, fund, campaign, kind, hidden }, index) => (
            <Table.Tr key={String(index)}>
              <Table.Td>{date ? formatDay(date) : 'No date'}</Table.Td>
              <Table.Td>
                {[fund, campaign, kind && giftKinds[kind], hidden && 'Anonymous gift'].filter(Boolean).join(' · ')}
              </Table.Td>
              <Table.Td ta="right">{formatAmount(cents)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </>
  );
}
