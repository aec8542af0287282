import { sendFile } from '../../api';
import { complain, tell, withProgress } from '../../shell/notify';
import { counted } from '../../shell/words';
import { refreshDonors } from '../office';

const MOST_NAMED = 8;

/** Gives each photo to the donor whose name or id its file has. */
export async function addPhotos(files: File[]): Promise<void> {
  const failures: string[] = [];
  await withProgress(`Adding ${counted(files.length, 'photo')}`, async (progress) => {
    for (const [at, file] of files.entries()) {
      await sendFile('/donors/photo', file).catch((error: Error) => failures.push(error.message));
      progress((at + 1) / files.length);
    }
  });
  await refreshDonors();
  if (failures.length < files.length) tell(`${counted(files.length - failures.length, 'photo')} added.`);
  const more = failures.length > MOST_NAMED ? [`And ${failures.length - MOST_NAMED} more.`] : [];
  if (failures.length > 0) complain(new Error([...failures.slice(0, MOST_NAMED), ...more].join('\n')));
}
