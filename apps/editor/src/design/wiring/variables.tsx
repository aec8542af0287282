import { Code, Text } from '@mantine/core';
import type { JSX } from 'react';
import type { Offer } from './offers';

export function Variable({ offer }: { offer: Offer }): JSX.Element {
  return (
    <Text size="xs" c="dimmed" truncate lh={1.8}>
      <Code>{`\${${offer.key}}`}</Code> {offer.sample}
    </Text>
  );
}

export function Variables({ offers }: { offers: Offer[] }): JSX.Element {
  return (
    <div>
      {offers.map((offer) => (
        <Variable key={offer.key} offer={offer} />
      ))}
    </div>
  );
}
