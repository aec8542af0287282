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
    badge: 'May be anonymous',
    why: 'Someone anonymous or hidden has this name or one like it, and no id tells the two apart. Settle it under Duplicates, or confirm here that this is another person.',
  },
};

export const WithheldBadge = ({ withheld }: { withheld: Withheld }): JSX.Element => (
  <Badge component="span" color="yellow" variant="light" tt="none" mr={4}>
    {withheldLabels[withheld].badge}
  </Badge>
);
