import { showMessage, showWarning } from '../../shell/notify';
import { changeDonors } from '../donor-api';

const list = (names: string[]): string => new Intl.ListFormat('en').format(names);

export const unpinnedNote = (levels: string[]): string =>
  `They are no longer pinned to ${list(levels)}, as one of them stood higher.`;

/** Merges the second donor into the first, and says what that did to their levels. */
export async function mergeDonors(keys: [string, string]): Promise<void> {
  const { unpinned, lostLevels } = await changeDonors('merge', { keys });
  const notes = [
    ...(unpinned.length > 0 ? [unpinnedNote(unpinned)] : []),
    ...(lostLevels.length > 0 ? [`Together they no longer qualify for ${list(lostLevels)}.`] : []),
  ];
  const show = notes.length > 0 ? showWarning : showMessage;
  show(['Merged.', ...notes, 'To part them again, open the donor and choose Unmerge.'].join(' '));
}
