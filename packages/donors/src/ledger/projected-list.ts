import { fileGiver, type Giver, isFiledByNumber, type PublicDonor, publicDonor, surnameOrder } from '../project';
import { SortedList } from '../sorted-list';
import { byRank } from './ledger';
import type { ListView, Member } from './rule-lists';

/** `at` is a place in the list as the edits before this one have left it. */
export type ProjectionEdit =
  | { kind: 'added' | 'changed'; id: number; at: number; donor: PublicDonor }
  | { kind: 'removed'; id: number; at: number };

/** One list as screens get it, in its order. It gives what `projectList` does, and follows changes one donor at a time. */
export class ProjectedList {
  readonly #giverOf: (member: Member) => Giver;
  readonly #asked: [string, number][];
  readonly #isBySurname: boolean;
  readonly #shown: SortedList<Member>;
  #filedByNumber = 0;
  anonymous = 0;

  /** `members` are in the order of their sources. `giverOf` is from `memberProjector`. */
  constructor(members: readonly Member[], giverOf: (member: Member) => Giver, view: ListView) {
    this.#giverOf = giverOf;
    this.#asked = view.variables.map((key, at) => [key, at]);
    this.#isBySurname = view.sort === 'surname';
    if (!this.#isBySurname) {
      const shown = members.filter((member) => !giverOf(member).anonymous);
      this.anonymous = members.length - shown.length;
      this.#shown = new SortedList(shown, (a, b) => byRank(a.donor, b.donor));
      return;
    }
    const filed = members.flatMap((member) => {
      const giver = giverOf(member);
      if (giver.anonymous) return [];
      this.#filedByNumber += Number(isFiledByNumber(giver));
      const { filing, surname } = fileGiver(giver);
      return { member, filing, surname };
    });
    this.anonymous = members.length - filed.length;
    const order = surnameOrder(view.locale, this.#filedByNumber > 0);
    this.#shown = new SortedList(
      filed.sort(order).map(({ member }) => member),
      (a, b) => order(fileGiver(giverOf(a)), fileGiver(giverOf(b))) || byRank(a.donor, b.donor),
    );
  }

  get length(): number {
    return this.#shown.items.length;
  }

  slice(from: number, to: number): PublicDonor[] {
    return this.#shown.items.slice(from, to).map((member) => this.#publicDonorOf(member));
  }

  /** Undefined if the whole list has another order now, and must be made anew. */
  replace(before: Member | undefined, after: Member | undefined): ProjectionEdit[] | undefined {
    const wasNumeric = this.#filedByNumber > 0;
    const left = before && this.#tally(before, -1) ? before : undefined;
    const came = after && this.#tally(after, 1) ? after : undefined;
    if (wasNumeric !== this.#filedByNumber > 0) return undefined;
    const removal = left && { kind: 'removed' as const, id: left.donor.id, at: this.#shown.remove(left) };
    if (!came) return removal ? [removal] : [];
    const addition = { id: came.donor.id, at: this.#shown.add(came), donor: this.#publicDonorOf(came) };
    if (!left || removal?.at !== addition.at) return [...(removal ? [removal] : []), { kind: 'added', ...addition }];
    const isSame = JSON.stringify(this.#publicDonorOf(left)) === JSON.stringify(addition.donor);
    return isSame ? [] : [{ kind: 'changed', ...addition }];
  }

  /** Returns whether the member shows. */
  #tally(member: Member, step: 1 | -1): boolean {
    const giver = this.#giverOf(member);
    if (giver.anonymous) this.anonymous += step;
    else if (this.#isBySurname && isFiledByNumber(giver)) this.#filedByNumber += step;
    return !giver.anonymous;
  }

  #publicDonorOf(member: Member): PublicDonor {
    const giver = this.#giverOf(member);
    return publicDonor(giver, this.#asked, this.#isBySurname ? fileGiver(giver).filing : undefined);
  }
}
