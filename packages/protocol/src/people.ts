import { z } from 'zod';

/** `look` is at all that is public anyway. `donors` includes amounts and anonymous donors. */
export type Right = 'look' | 'design' | 'donors' | 'administer';

export const roles = {
  administrator: {
    label: 'Administrator',
    does: 'Everything, with screens, people and keys',
    rights: ['look', 'design', 'donors', 'administer'],
  },
  designer: {
    label: 'Designer',
    does: 'Canvases and schedules; no amounts and no anonymous donors',
    rights: ['look', 'design'],
  },
  'donor-manager': {
    label: 'Donor manager',
    does: 'Donors, sources, campaigns and pledges',
    rights: ['look', 'donors'],
  },
  viewer: {
    label: 'Viewer',
    does: "Sees canvases, screens and campaigns' totals, and changes nothing",
    rights: ['look'],
  },
  none: { label: 'Only some campaigns', does: 'Nothing but the branches that they are given', rights: [] },
} satisfies Record<string, { label: string; does: string; rights: Right[] }>;
export type StaffRole = keyof typeof roles;

export const personSchema = z.object({
  name: z.string().trim().min(1, 'is needed').max(100),
  role: z.enum(Object.keys(roles) as StaffRole[]),
  /** A role for a campaign, by its id, and for all beneath it. */
  branches: z.record(z.string().max(200), z.enum(['donor-manager', 'viewer'])).default({}),
});
export type Person = z.output<typeof personSchema>;

export const may = (role: StaffRole, right: Right): boolean => (roles[role].rights as Right[]).includes(right);

export interface DeviceKey {
  id: string;
  name: string;
  madeAt: number;
}

export interface PeopleOverview {
  people: (Person & { invited: boolean })[];
  keys: DeviceKey[];
  printedKeyRevoked: boolean;
}

export interface Deed {
  id: string;
  at: number;
  by: string | null;
  what: string;
}
