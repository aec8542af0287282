import { randomBytes } from 'node:crypto';
import {
  type ListView,
  type MembershipUpdate,
  memberProjector,
  ProjectedList,
  type ProjectionEdit,
  type PublicList,
  projectList,
  type Rule,
} from '#donors';
import { keyedHash } from '../../platform/hash';
import { toPieces } from '../../platform/in-slices';
import type { ListChanges, ListPieces } from '../list-changes';
import type { DonorState } from '../store/donor-state';

const MAX_FOLLOWED_LISTS = 200;
/** With more changes than this, loading a list again is quicker. */
const MAX_LOGGED_EDITS = 1_000;

interface FollowedList {
  list: string;
  projected: ProjectedList;
  /** Tells its versions from those of another process, or of an earlier projection. */
  id: string;
  /** How many edits there have been before the first that is still logged. */
  forgotten: number;
  edits: ProjectionEdit[];
}

const versionOf = ({ id, forgotten, edits }: FollowedList): string => `${id} ${forgotten + edits.length}`;

/** The rules' lists as screens get them, each with a log of its latest changes. */
export class PublicLists {
  readonly #state: DonorState;
  readonly #publicFields: string[];
  readonly #followed = new Map<string, FollowedList>();

  constructor(state: DonorState) {
    this.#state = state;
    this.#publicFields = state.catalog.fields.flatMap((field) => (field.public ? field.key : []));
    state.onUpdate(({ memberships }) => this.#update(memberships));
  }

  whole(rule: Rule, list: string, view: ListView): ListPieces {
    const key = JSON.stringify([list, view]);
    let followed = this.#followed.get(key);
    if (!followed) {
      const members = this.#state.membershipsOf(rule).membersOf(list);
      const projected = new ProjectedList(
        members,
        memberProjector(rule, this.#publicFields, view, this.#state.day),
        view,
      );
      followed = { list, projected, id: randomBytes(6).toString('hex'), forgotten: 0, edits: [] };
      if (this.#followed.size >= MAX_FOLLOWED_LISTS) this.#followed.clear();
      this.#followed.set(key, followed);
    }
    return {
      pieces: toPieces(followed.projected),
      anonymous: followed.projected.anonymous,
      version: versionOf(followed),
    };
  }

  /** The first so many, with every field that they may show. */
  sample(rule: Rule, list: string, view: ListView, limit: number): PublicList {
    const members = this.#state.membershipsOf(rule).membersOf(list).slice(0, limit);
    const variables = [
      ...new Set([...this.#publicFields, ...members.flatMap(({ donor }) => Object.keys(donor.fields))]),
    ];
    return projectList(members, rule, this.#publicFields, { ...view, variables }, this.#state.day);
  }

  changesSince(list: string, view: ListView, since: string): ListChanges | undefined {
    const followed = this.#followed.get(JSON.stringify([list, view]));
    const [id, count] = since.split(' ');
    if (!followed || followed.id !== id || !(Number(count) >= followed.forgotten)) return undefined;
    // Ids are given out in the order of a file, which may be that of the amounts.
    const edits = followed.edits
      .slice(Number(count) - followed.forgotten)
      .map((edit) => ({ ...edit, id: keyedHash(this.#state.hashKey, `\n\n\n${edit.id}`) }));
    return { version: versionOf(followed), anonymous: followed.projected.anonymous, edits };
  }

  #update(updates: readonly MembershipUpdate[]): void {
    for (const [key, followed] of this.#followed) {
      const own = updates.flatMap(({ before, after }) => {
        const pair = [before, after].map((membership) => (membership?.list === followed.list ? membership : undefined));
        return pair.some(Boolean) ? [pair] : [];
      });
      const isFollowed =
        own.length <= MAX_LOGGED_EDITS &&
        own.every(([before, after]) => {
          const edits = followed.projected.replace(before, after);
          followed.edits.push(...(edits ?? []));
          return edits !== undefined;
        });
      if (!isFollowed) this.#followed.delete(key);
      followed.forgotten += followed.edits.splice(0, Math.max(0, followed.edits.length - MAX_LOGGED_EDITS)).length;
    }
  }
}
