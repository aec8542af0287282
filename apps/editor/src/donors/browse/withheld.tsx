import { Badge } from '@mantine/core';
import type { JSX } from 'react';
import type { Withheld } from '#donors';

export const withheldLabels: Record<Withheld, { badge: string; why: string }> = {
  anonymous: {
    badge: 'Anonymous',
    why: 'They are anonymous. No import, pin or undo changes that; only switching it off here does.',
  },
  unclear: {
    badge: 'Unclear',
    why: 'Their file leaves it unclear whether the name may show. Answer its question at the next import, or confirm it here.',
  },
  hidden: { badge: 'Hidden', why: 'Staff have hidden them.' },
  namesake: {
    badge: 'Same name',
    why: 'Someone anonymous or hidden has the same name, and no id tells the two apart. If this is another person, confirm it here.',
  },
};

export const WithheldBadge = ({ withheld }: { withheld: Withheld }): JSX.Element => (
  <Badge component="span" color="yellow" variant="light" tt="none" mr={4}>
    {withheldLabels[withheld].badge}
  </Badge>
);
