import { withBasePath } from '#protocol';
import { type Html, html } from '../../platform/html';
import type { Link, ManualPage } from './pages';
import { MAX_QUERY_LENGTH, searchManual } from './search';
import { manualStyle } from './style';

/** A page with fewer headings than this needs no list of them. */
const MIN_OUTLINE_LENGTH = 3;

const link = ({ label, address }: Link, current?: string): Html =>
  address === current
    ? html`<a href="${address}" aria-current="page">${label}</a>`
    : html`<a href="${address}">${label}</a>`;

/** The index's headings and their links, with the group of the current page open. */
function contents(index: ManualPage | undefined, current?: string): Html[] {
  const groups = index?.sections.filter(({ level }) => level === 2) ?? [];
  const open = groups.find(({ links }) => links.some(({ address }) => address === current)) ?? groups[0];
  return groups.map((group) => {
    const links = group.links.map((one) => link(one, current));
    return html`<details${group === open ? ' open' : ''}><summary>${group.label}</summary>${links}</details>`;
  });
}

function outline(page?: ManualPage): Html | '' {
  const links = page?.sections.filter(({ level }) => level === 2).map((section) => link(section)) ?? [];
  if (links.length < MIN_OUTLINE_LENGTH) return '';
  return html`<nav class="outline" aria-label="On this page"><b>On this page</b>${links}</nav>`;
}

export class ManualViews {
  readonly #style = manualStyle();
  readonly #pages: ManualPage[];

  constructor(pages: ManualPage[]) {
    this.#pages = pages;
  }

  #frame(title: string, body: Html, { page, query = '' }: { page?: ManualPage; query?: string }): string {
    return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Laurel</title>
<style>${this.#style}</style>
<header>
<a class="home" href="${withBasePath('/manual')}">Laurel manual</a>
<form role="search" action="${withBasePath('/manual/search')}"><input type="search" name="q" value="${query}" maxlength="${MAX_QUERY_LENGTH}" aria-label="Search the manual" placeholder="Search"></form>
<a href="${withBasePath('/editor')}">Editor</a>
</header>
<div class="columns">
<main>${body}</main>
<nav class="contents" aria-label="Contents">${contents(this.#pages[0], page?.address)}</nav>
${outline(page)}
</div>
</html>`.text;
  }

  page(address: string): string | undefined {
    const page = this.#pages.find((one) => one.address === address);
    return page && this.#frame(page.label, page.body, { page });
  }

  search(typed: string): string {
    const query = typed.slice(0, MAX_QUERY_LENGTH);
    const results = searchManual(this.#pages.slice(1), query).map(
      (result) =>
        html`<p class="result">${link(result)}<small>${result.page === result.label ? '' : result.page}</small><span>${result.excerpt}</span></p>`,
    );
    const found = results.length > 0 ? results : html`<p>No part of the manual has all of these words. Try fewer.</p>`;
    return this.#frame('Search', html`<h1>Search for “${query}”</h1>${found}`, { query });
  }

  missing(): string {
    return this.#frame(
      'No such page',
      html`<h1>No such page</h1><p>Choose a page from the contents, or search the manual.</p>`,
      {},
    );
  }
}
