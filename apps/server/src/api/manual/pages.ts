import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import Slugger from 'github-slugger';
import type { MarkdownIt, Token } from 'markdown-it';
import { withBasePath } from '#protocol';
import { Html } from '../../platform/html';
import { packageFile } from '../../platform/package-files';

const INDEX_FILE = 'docs/README.md';
const CHANGELOG_FILE = 'CHANGELOG.md';

export interface Link {
  label: string;
  address: string;
}

/** A heading, and what stands under it up to the next one. */
export interface Section extends Link {
  level: number;
  text: string;
  links: Link[];
}

export interface ManualPage extends Link {
  sections: Section[];
  body: Html;
}

async function createRenderer(): Promise<MarkdownIt> {
  const markdown = new (await import('markdown-it')).default();
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
  markdown.renderer.rules.table_close = () => '</table></div>';
  return markdown;
}

/** Where a file of the package is served: `docs/guides/first-wall.md` at `/manual/guides/first-wall`. */
function addressOf(file: string): string {
  if (file === INDEX_FILE) return withBasePath('/manual');
  if (file === CHANGELOG_FILE) return withBasePath('/manual/changelog');
  return withBasePath(`/manual/${posix.relative('docs', file).replace(/\.md$/, '')}`);
}

function resolveLink(target: string, file: string): string {
  if (/^(\w+:|#)/.test(target)) return target;
  return target.replace(/^[^#]+/, (path) => addressOf(posix.join(posix.dirname(file), path)));
}

const textOf = (tokens: Token[]): string =>
  tokens.map(({ type, content }) => (type === 'softbreak' ? ' ' : type === 'image' ? '' : content)).join('');

/** Points the links and pictures of one paragraph, heading or cell at their addresses, and returns the links. */
function rewriteLinks(tokens: Token[], file: string): Link[] {
  return tokens.flatMap((token, at) => {
    if (token.type === 'image') token.attrSet('src', resolveLink(String(token.attrGet('src')), file));
    if (token.type !== 'link_open') return [];
    const address = resolveLink(String(token.attrGet('href')), file);
    token.attrSet('href', address);
    return { label: textOf(tokens.slice(at + 1, at + 2)), address };
  });
}

function readPage(file: string, markdown: MarkdownIt): ManualPage {
  const address = addressOf(file);
  const tokens = markdown.parse(readFileSync(packageFile(file), 'utf8'), {});
  // The anchors are GitHub's, so that a link works in both places.
  const slugger = new Slugger();
  const sections: Section[] = [];
  for (const [at, token] of tokens.entries()) {
    const text = token.children ? textOf(token.children) : token.content;
    const links = rewriteLinks(token.children ?? [], file);
    const before = tokens[at - 1];
    const section = sections.at(-1);
    if (before?.type === 'heading_open') {
      const id = slugger.slug(text);
      before.attrSet('id', id);
      sections.push({ label: text, address: `${address}#${id}`, level: Number(before.tag[1]), text: '', links });
    } else if (section && text) {
      section.text += `${text} `;
      section.links.push(...links);
    }
  }
  const body = new Html(markdown.renderer.render(tokens, markdown.options, {}));
  return { label: sections[0]?.label ?? file, address, sections, body };
}

/** Every page of the manual, the index first. */
export async function readManual(): Promise<ManualPage[]> {
  const markdown = await createRenderer();
  const files = readdirSync(packageFile('docs'), { recursive: true, encoding: 'utf8' })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.md'))
    .sort();
  return [...new Set([INDEX_FILE, ...files, CHANGELOG_FILE])].map((file) => readPage(file, markdown));
}
