import type { PublicDonor } from '#donors';
import type { Piece } from '../platform/in-slices';

/** A whole public list, in pieces that the server can take in one at a time. */
export interface ListPieces {
  pieces: Piece[];
  anonymous: number;
  version: string;
}

/** `at` is a place in the list as the edits before this one have left it. `id` is opaque, and stays with the donor. */
export type ListEdit =
  | { kind: 'added' | 'changed'; id: string; at: number; donor: PublicDonor }
  | { kind: 'removed'; id: string; at: number };

/** Applied in order, the edits turn the list of an earlier version into that of this one. A move is a removal and an addition. */
export interface ListChanges {
  version: string;
  anonymous: number;
  edits: ListEdit[];
}
