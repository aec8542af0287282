/** A list whose items may be made only as they are asked for. An array is one. */
export interface Lazy<Item> {
  length: number;
  at(index: number): Item | undefined;
}

export function* itemsOf<Item>(list: Lazy<Item>, from = 0, to = list.length): Generator<Item> {
  for (let index = from; index < Math.min(to, list.length); index++) yield list.at(index) as Item;
}

/** Work that tells how far it has come, from 0 to 1, so that its caller can show that and attend to other things. */
export type Work<Result> = Generator<number, Result>;

export function finish<Result>(work: Work<Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
