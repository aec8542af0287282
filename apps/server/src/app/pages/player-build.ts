import { readFileSync } from 'node:fs';
import { type Canvas, languagesOf, manifestOf, type Page, themedProps, widgetsIn, widgetsOn } from '#canvas';
import { languageOf } from '#donors';
import { type PlayerFiles, withBasePath } from '#protocol';
import { displayFonts, fallbackFontNames, fieldsIn } from '#widgets';
import type { PlayerCode } from '../../screens/screen-gateway';

export interface PlayerBuild extends PlayerCode {
  /** Undefined in development. */
  files?: PlayerFiles;
  /** The scripts that a canvas needs beyond the page's own. */
  scriptsFor(canvas: Canvas): string[];
  /** The bundled fonts on a canvas's first page, each with the file of its Latin letters. */
  fontsFor(canvas: Canvas): { family: string; path: string }[];
}

interface BuiltFile {
  file: string;
  css?: string[];
  assets?: string[];
  imports?: string[];
  isEntry?: boolean;
  isDynamicEntry?: boolean;
}
/** Vite's, by the source's path. */
type Manifest = Record<'player/index.html', BuiltFile> & Record<string, BuiltFile>;

const pathOf = (builtFile: string): string => withBasePath(`/${builtFile}`);

/** The scripts of the entries whose sources pass a test, with all that they import. */
function scriptsOf(manifest: Manifest, matches: (source: string) => boolean): string[] {
  const entries = Object.entries(manifest).filter(([, built]) => built.isEntry || built.isDynamicEntry);
  const sources = new Set(entries.map(([source]) => source).filter(matches));
  for (const source of sources) for (const imported of manifest[source]?.imports ?? []) sources.add(imported);
  return [...sources].flatMap((source) => (manifest[source] ? pathOf(manifest[source].file) : []));
}

const layoutFolderOf = (source: string): string | undefined =>
  /packages\/widgets\/src\/(.+\/layouts\/[^/]+)\//.exec(source)?.[1];

/** The files of each of the widgets' layouts, without those that other code needs too. */
function lazyCodeIn(manifest: Manifest): PlayerFiles['lazyCode'] {
  const common = new Set(scriptsOf(manifest, (source) => !layoutFolderOf(source)));
  const folders = new Set(Object.keys(manifest).flatMap((source) => layoutFolderOf(source) ?? []));
  return Object.fromEntries(
    [...folders].map((folder) => [
      folder,
      scriptsOf(manifest, (source) => layoutFolderOf(source) === folder).filter((file) => !common.has(file)),
    ]),
  );
}

function playerFiles(manifest: Manifest): PlayerFiles {
  const built = Object.values(manifest).flatMap(({ file, css = [], assets = [] }) => [file, ...css, ...assets]);
  const files = [...new Set(built)].filter((file) => file.startsWith('assets/')).map(pathOf);
  const filesOf = (font: string): string[] =>
    Object.entries(manifest).flatMap(([source, { file }]) => (source.includes(`/${font}/`) ? pathOf(file) : []));
  const optionalFonts = [...fallbackFontNames, ...Object.values(displayFonts)];
  const fallbackFonts = Object.fromEntries(optionalFonts.map((font) => [font, filesOf(font)]));
  const lazyCode = lazyCodeIn(manifest);
  const optional = new Set([fallbackFonts, lazyCode].flatMap(Object.values).flat());
  const isPolyfills = (path: string): boolean => path.startsWith(pathOf('assets/polyfills-'));
  return {
    script: pathOf(manifest['player/index.html'].file),
    files: files.filter((path) => !optional.has(path) && !isPolyfills(path)),
    polyfills: files.filter(isPolyfills),
    lazyCode,
    fallbackFonts,
    easternFonts: ['jp', 'sc', 'tc', 'kr'].flatMap((script) => filesOf(`noto-sans-${script}`)),
  };
}

const lazyFoldersOf = (canvas: Canvas): string[] => [
  ...new Set(widgetsIn(canvas).flatMap((widget) => manifestOf(widget).lazyCode?.(widget.props) ?? [])),
];

function fontsOnFirstPage(canvas: Canvas): Set<string> {
  const fields = widgetsOn(canvas, canvas.pages[0] as Page).flatMap((widget) => {
    const manifest = manifestOf(widget);
    const unused = manifest.unusedProps?.(widget.props) ?? [];
    return fieldsIn(manifest.props, themedProps(canvas, widget)).filter(
      ({ path }) => !unused.includes(String(path[0])),
    );
  });
  return new Set(fields.flatMap(({ field, value }) => (field.kind === 'font' ? String(value) : [])));
}

/** `root` is the folder that the player was built into. */
export function readPlayerBuild(root: string): PlayerBuild {
  const manifest: Manifest = JSON.parse(readFileSync(`${root}/manifest.json`, 'utf8'));
  const files = playerFiles(manifest);
  const inPage = new Set(scriptsOf(manifest, (source) => source === 'player/index.html'));
  const latinFonts = new Map(
    Object.entries(manifest).flatMap(([source, { file }]) => {
      const name = /([^/]+)-latin-wght-normal\.woff2$/.exec(source)?.[1];
      return name ? [[name, pathOf(file)]] : [];
    }),
  );
  return {
    files,
    script: files.script,
    lazyCodeFor: (canvas) => lazyFoldersOf(canvas).flatMap((folder) => files.lazyCode[folder] ?? []),
    scriptsFor(canvas) {
      const own = new Set([
        ...widgetsIn(canvas).map(({ type }) => `${type}/manifest.ts?code`),
        ...languagesOf(canvas).map((locale) => `words/${languageOf(locale)}.json`),
      ]);
      const folders = lazyFoldersOf(canvas);
      const isNeeded = (source: string): boolean =>
        own.has(source.split('/').slice(-2).join('/')) || folders.includes(layoutFolderOf(source) ?? '');
      return scriptsOf(manifest, isNeeded).filter((file) => !inPage.has(file));
    },
    fontsFor: (canvas) =>
      [...fontsOnFirstPage(canvas)].flatMap((family) => {
        const path = latinFonts.get(family.toLowerCase().replaceAll(' ', '-'));
        return path ? { family, path } : [];
      }),
  };
}
