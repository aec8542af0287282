import { sendFile } from '../../api';
import { pluralize } from '../../shell/format';
import { showError, showMessage, withProgress } from '../../shell/notify';
import { refreshDonors } from '../donor-api';

const MAX_FAILURES_LISTED = 8;

/** Gives each photo to the donor whose name or id its file has. */
export async function addPhotos(files: File[]): Promise<void> {
  const failures: string[] = [];
  await withProgress(`Adding ${pluralize(files.length, 'photo')}`, async (progress) => {
    for (const [index, file] of files.entries()) {
      await sendFile('POST /donors/photo', file).catch((error: Error) => failures.push(error.message));
      progress((index + 1) / files.length);
    }
  });
  await refreshDonors();
  if (failures.length < files.length) showMessage(`${pluralize(files.length - failures.length, 'photo')} added.`);
  const more = failures.length > MAX_FAILURES_LISTED ? [`And ${failures.length - MAX_FAILURES_LISTED} more.`] : [];
  if (failures.length > 0) showError(new Error([...failures.slice(0, MAX_FAILURES_LISTED), ...more].join('\n')));
}
