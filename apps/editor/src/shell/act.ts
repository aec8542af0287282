import { api, queries } from '../api';
import { complain } from './notify';
import { confirmed } from './questions';

/** Asks the server for a change, and has all that shows follow it. A refusal is told, not thrown. */
export const act = (...request: Parameters<typeof api>): Promise<void> =>
  api(...request).then(() => queries.invalidateQueries(), complain);

/** The same, for what cannot be undone. */
export async function actIfSure(
  title: string,
  text: string,
  action: string,
  ...request: Parameters<typeof api>
): Promise<void> {
  if (await confirmed({ title, text, action, danger: true })) await act(...request);
}
