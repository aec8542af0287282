import type { DonorState } from '../store/donor-state';
import { CampaignViews } from './campaign-views';
import { Directory } from './directory';
import { Duplicates } from './duplicates';
import { OverviewFigures } from './overview';
import { PublicLists } from './public-lists';
import { WithheldNames } from './withheld-names';

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** What is worked out from the donors. Each is made when it is first asked for, and then follows their changes. */
export class DonorViews {
  readonly overview = once(() => new OverviewFigures(this.state));
  readonly directory = once(() => new Directory(this.state));
  readonly duplicates = once(() => new Duplicates(this.state));
  readonly lists = once(() => new PublicLists(this.state));
  readonly campaigns = once(() => new CampaignViews(this.state));
  readonly withheld = once(() => new WithheldNames(this.state));

  constructor(readonly state: DonorState) {}
}
