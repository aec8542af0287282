// What the wall's web pages and a donor's private page have round their content.
import type { Canvas } from '#canvas';
import { Html, html } from '../../platform/html';
import { languageLinks } from '../pledge-pages/frame';
import type { WebLanguage } from './language';
import { themeStyle } from './theme';

const style = new Html(`
:root { color-scheme: var(--scheme); font: 17px/1.5 system-ui, sans-serif; background: var(--ground); color: var(--ink); -webkit-text-size-adjust: 100% }
* { box-sizing: border-box } body { max-width: 68rem; margin: 0 auto; padding: 0 1.15rem 2rem; overflow-wrap: anywhere }
h1, h2, .names, .name, .story, .portrait { font-family: Wall, Georgia, serif; font-weight: 500; font-size-adjust: .45; font-variant-numeric: lining-nums }
h1, h2 { margin: 0; line-height: 1.12; text-wrap: balance } p { margin: .6rem 0 } ul { margin: 0; padding: 0; list-style: none }
a { color: var(--accent); text-underline-offset: .2em } small { display: block; color: var(--muted); font: .85rem/1.4 system-ui, sans-serif; font-size-adjust: none }
:focus-visible { outline: 3px solid var(--ink); outline-offset: 2px }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap }
header { padding: clamp(1.8rem, 6vw, 4rem) 0 1.4rem; text-align: center } h1 { font-size: clamp(2rem, 7vw, 3.4rem) }
header.brief { padding-bottom: .2rem } .brief h1 { font-size: clamp(1.6rem, 5vw, 2.2rem) }
header.slim { padding: 1.4rem 0 0 } .slim a { display: inline-block; padding: .4rem 0; font-weight: 600; text-decoration: none }
.eyebrow { margin: 0 0 .6rem; color: var(--accent); font-size: .74rem; font-weight: 600; letter-spacing: .16em; text-transform: uppercase }
[dir=rtl] .eyebrow { letter-spacing: 0; font-size: .9rem }
nav { display: flex; flex-wrap: wrap; justify-content: center; align-items: center; gap: .45rem } body > nav { gap: 0 1rem; font-size: .9rem } body > nav a { padding: .6rem 0 }
.chips { margin-top: 1.1rem } .chips a, .pager a { padding: .5rem .95rem; border: 1px solid var(--rule); border-radius: 2rem; color: var(--ink); font-size: .9rem; text-decoration: none }
.chips a:hover, .pager a:hover { border-color: var(--accent) } .chips [aria-current] { border-color: var(--accent); background: var(--accent); color: var(--ground); font-weight: 600 }
.pager { gap: .8rem; margin-top: 2.2rem; color: var(--muted); font-size: .9rem }
input, textarea { width: 100%; padding: .7rem .85rem; border: 1px solid var(--muted); border-radius: 10px; background: var(--ground); color: inherit; font: inherit }
::file-selector-button { margin-inline-end: .7rem; padding: .3rem .8rem; border: 1px solid var(--accent); border-radius: 2rem; background: none; color: var(--accent); font: inherit }
::placeholder { color: var(--muted); opacity: 1 } textarea { display: block; resize: vertical } [aria-invalid] { border: 2px solid var(--fault) }
button { width: 100%; margin-top: .8rem; padding: .8rem 1.1rem; border: 1px solid var(--accent); border-radius: 2rem; background: var(--accent); color: var(--ground); font: 600 1rem/1.4 system-ui, sans-serif; cursor: pointer }
button.quiet { margin: .2rem 0 .6rem; background: none; color: var(--accent) }
[role=search] { display: flex; gap: .5rem; max-width: 32rem; margin: 1rem auto 0 } [role=search] input { min-width: 0; padding-inline: 1.1rem; border-radius: 2rem; background: var(--panel) } [role=search] button { flex: none; width: 3.1rem; margin: 0; padding: 0; line-height: 0 }
.level { display: flex; align-items: center; gap: 1rem; margin: 2.4rem 0 1rem; color: var(--accent); font-size: clamp(1.5rem, 4.5vw, 2rem); text-align: center }
.level::before, .level::after { content: ''; flex: 1 0 1rem; border-top: 1px solid var(--rule) }
.names { margin-top: 1rem; columns: 17rem; column-gap: 2rem; font-size: 1.22rem; line-height: 1.25; text-align: center } .names.few { columns: auto }
.names li { break-inside: avoid } .names li > :is(a, span) { display: block; padding: .5rem 0; color: inherit; text-decoration: none; text-wrap: balance }
.mixed a bdi, .names a:hover bdi { text-decoration: underline 1px var(--rule); text-underline-offset: .28em } .names a:hover { color: var(--accent) }
.names img { width: 2.6rem; height: 2.6rem; margin-inline-end: .6rem; border-radius: 50%; background: var(--panel); object-fit: cover; vertical-align: middle }
.aside { margin: 1.4rem auto 0; max-width: 32rem; color: var(--muted); text-align: center } .aside span { margin: 0 .6rem; white-space: nowrap }
.narrow { max-width: 36rem; margin: 0 auto }
.plaque { margin: 1.2rem 0; padding: clamp(1.9rem, 7vw, 3rem) clamp(1.3rem, 6vw, 2.8rem); border: 1px solid var(--accent); border-radius: 6px; outline: 1px solid var(--rule); outline-offset: -8px; background: var(--panel); text-align: center }
.name { margin: 0; font-size: clamp(1.9rem, 7vw, 2.7rem); line-height: 1.12; text-wrap: balance } .name + small { margin-top: .6rem } .name + .eyebrow, small + .eyebrow { margin-top: 1.6rem }
.portrait { display: grid; place-items: center; width: 4.6rem; height: 4.6rem; margin: 0 auto 1.2rem; border: 1px solid var(--accent); border-radius: 50%; color: var(--accent); font-size: 1.6rem }
.plaque img { display: block; max-width: 100%; max-height: 22rem; margin: 0 auto 1.4rem; border-radius: 4px } .plaque p ~ img { margin: 1.4rem auto 0 }
.story { margin: 1.1rem 0 0; font-size: 1.18rem; line-height: 1.45; white-space: pre-line } .story.long { text-align: start } .story + .story:not(.long) { color: var(--muted); font-size: 1.02rem }
.name + .story::before, small + .story::before { content: ''; display: block; width: 3rem; margin: 0 auto 1.1rem; border-top: 1px solid var(--accent) }
.note { margin: 1rem 0; padding: .8rem 1rem; border-inline-start: 3px solid var(--accent); border-radius: 4px; background: var(--panel) } .note b { display: block; margin-top: .3rem; font-weight: 600; white-space: pre-line }
.fault { display: block; color: var(--fault); font-weight: 600 } .ask { margin: 1.4rem 0 0; text-align: center }
.choices { margin-top: 1.8rem; border-top: 1px solid var(--rule) } details { border-bottom: 1px solid var(--rule) } details form { padding-bottom: 1.3rem }
summary { padding: .95rem 0; color: var(--accent); font-weight: 600; cursor: pointer } label { display: block; margin: .9rem 0 .3rem; font-weight: 600 } label + small { margin: -.2rem 0 .4rem }
.privacy { margin-top: 2rem } .privacy h2 { font-size: 1.4rem } .privacy p { color: var(--muted); font-size: .94rem }
footer { margin-top: 2rem; text-align: center }
`);

export interface Frame {
  canvas: Canvas;
  language: WebLanguage;
  title: string;
  /** This page's path with `query` added. Without it, no other languages are offered. */
  pathIn?(query: string): string;
  footnote?: string;
}

/** These pages have no script at all. */
export function framed({ canvas, language, title, pathIn, footnote }: Frame, body: Html): string {
  return html`<!doctype html>
<html lang="${language.locale}" dir="${language.direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${themeStyle(canvas)}${style}</style>
${pathIn && language.offered.length > 1 ? languageLinks(language, pathIn) : ''}
${body}
${footnote ? html`<footer><small>${footnote}</small></footer>` : ''}
</html>`.text;
}

export const note = (text: string, more: Html | '' = ''): Html =>
  html`<p class="note" role="status">${text}${more}</p>`;

export const messagePage = (frame: Frame, text: string): string =>
  framed(frame, html`<main class="narrow"><header><h1>${frame.title}</h1></header><p class="aside">${text}</p></main>`);
