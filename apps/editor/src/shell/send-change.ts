import type { ApiArgs, JsonRoute } from '../api';
import { api, queries } from '../api';
import { askToConfirm } from './confirm-dialog';
import { showError } from './notify';

/** Sends a change to the server, and refetches every query. An error is shown, not thrown. */
export const sendChange = <R extends JsonRoute>(route: R, ...input: ApiArgs<R>): Promise<void> =>
  api(route, ...input).then(() => queries.invalidateQueries(), showError);

/** The same, for what cannot be undone. */
export async function confirmAndSendChange<R extends JsonRoute>(
  title: string,
  text: string,
  action: string,
  route: R,
  ...input: ApiArgs<R>
): Promise<void> {
  if (await askToConfirm({ title, text, action, danger: true })) await sendChange(route, ...input);
}
