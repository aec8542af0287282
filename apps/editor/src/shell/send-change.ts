import { api, queries } from '../api';
import { askToConfirm } from './confirm-dialog';
import { showError } from './notify';

/** Sends a change to the server, and refetches every query. An error is shown, not thrown. */
export const sendChange = (...request: Parameters<typeof api>): Promise<void> =>
  api(...request).then(() => queries.invalidateQueries(), showError);

/** The same, for what cannot be undone. */
export async function confirmAndSendChange(
  title: string,
  text: string,
  action: string,
  ...request: Parameters<typeof api>
): Promise<void> {
  if (await askToConfirm({ title, text, action, danger: true })) await sendChange(...request);
}
