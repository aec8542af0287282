import { donorSourcesIn, withSources } from '#canvas';
import { type CanvasContent, storedPath } from '#protocol';

/** Points file sources at stored lists, where those exist, and drops the files. */
export function linkToStoredLists(
  { canvas, files }: CanvasContent,
  listFor: (file: string) => string | undefined,
  listIds: string[],
): CanvasContent {
  const linked = withSources(canvas, (source) => {
    const list = source.file && listFor(source.file);
    return list && listIds.includes(list) ? { list } : source;
  });
  const used = (from: typeof canvas): unknown[] => donorSourcesIn(from).map(({ file }) => storedPath(files, file));
  const before = used(canvas);
  const after = used(linked);
  return {
    canvas: linked,
    files: Object.fromEntries(Object.entries(files).filter(([path]) => after.includes(path) || !before.includes(path))),
  };
}
