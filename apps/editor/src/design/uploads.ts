import { type FileKind, fileKindOf, fileLimits, type StoredFile } from '#protocol';
import type { AddressKind } from '#widgets';
import { sendFile } from '../api';
import { showError, withProgress } from '../shell/notify';
import { updateThemeFamilies } from './fonts/canvas-fonts';
import { edit, session } from './session';

export interface UploadedFile extends StoredFile {
  path: string;
  kind: FileKind;
  /** It is a page of a PDF, whose edges must not be cut off. */
  isPage?: boolean;
}

export const kindsFor: Record<AddressKind, FileKind[]> = {
  picture: ['picture', 'pdf'],
  media: ['picture', 'pdf', 'video'],
  video: ['video'],
  captions: ['captions'],
  feed: ['feed'],
  app: ['app'],
};

/** A PDF becomes a picture for each of its pages. */
async function upload(file: File): Promise<UploadedFile[]> {
  const kind = fileKindOf(file.name);
  if (!kind) throw new Error(`"${file.name}" is not a picture, video, font, donor list, feed or app.`);
  if (file.size > fileLimits[kind].bytes)
    throw new Error(`"${file.name}" is past the limit of ${fileLimits[kind].words}.`);
  const { id } = session();
  const stored = await withProgress(`Adding ${file.name}`, (progress) => sendFile('POST /media', file, progress));
  if (session().id !== id) throw new Error(`"${file.name}" was not added, since its canvas has been closed.`);
  // Some characters would read as a folder, a variable or an address. The same name again replaces the file wherever it is used.
  const path = file.name
    .normalize()
    .replace(/[\\/:?#%$|{}<>]/g, '-')
    .replace(/^canvas\.json$/, 'canvas-2.json');
  const added = stored.pages?.map((page, index, { length }): UploadedFile => {
    const number = length > 1 ? ` page ${String(index + 1).padStart(String(length).length, '0')}` : '';
    return { ...page, path: path.replace(/\.\w+$/, `${number}.jpg`), kind: 'picture', isPage: true };
  }) ?? [{ ...stored, path, kind }];
  edit(({ files }) => Object.assign(files, Object.fromEntries(added.map((one) => [one.path, one.file]))));
  return added;
}

/** Adds files to the canvas's folder. One that is refused is named, and the others go on. */
export async function uploadAll(files: File[]): Promise<UploadedFile[]> {
  const done: UploadedFile[] = [];
  for (const file of files) await upload(file).then((uploaded) => done.push(...uploaded), showError);
  if (done.some(({ kind }) => kind === 'font')) await updateThemeFamilies().catch(showError);
  return done;
}

/** Pasted names, or cells of a spreadsheet, as a file under a name that is still free. */
export function pastedNamesFile(text: string): File {
  let number = 1;
  while (Object.hasOwn(session().content.files, `Pasted names ${number}.csv`)) number++;
  return new File([text], `Pasted names ${number}.csv`);
}

export const DEFAULT_LIST_NAME = 'Our donors';

export const listNameOf = (path: string): string =>
  path.startsWith('Pasted names') ? DEFAULT_LIST_NAME : path.replace(/\.\w+$/, '');

/** A PDF that is meant as a list of donors must not become pictures of it, which would show every name. */
export function withoutPdfs(files: File[]): File[] {
  const pdfs = files.filter(({ name }) => fileKindOf(name) === 'pdf');
  for (const { name } of pdfs)
    showError(
      new Error(`"${name}" is a PDF, from which donors cannot be read. Use the spreadsheet that it was made from.`),
    );
  return files.filter((file) => !pdfs.includes(file));
}
