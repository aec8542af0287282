// What every pledge page has round its content: the style, the languages, and a word on the translation.
import { createHash } from 'node:crypto';
import { nativeNameOf } from '#donors';
import { withBasePath } from '#protocol';
import { Html, html } from '../../platform/html';
import type { PageLanguage } from './language';

const style = new Html(`
:root { font: 17px/1.5 system-ui, sans-serif; background: #faf7ef; color: #1c2421; -webkit-text-size-adjust: 100% }
* { box-sizing: border-box } [hidden] { display: none !important }
body { margin: 0; border-top: 6px solid #14503f }
main, nav, footer { max-width: 34rem; margin: 0 auto; padding: 1.2rem 1.15rem; overflow-wrap: anywhere }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem; padding-block: .3rem 0; margin-bottom: -.8rem; font-size: .9rem }
nav a { padding: .5rem 0 } nav [aria-current] { color: inherit; font-weight: 600; text-decoration: none }
footer { padding-top: 0 }
h1, h2, .total b, .figures b { font-family: Georgia, serif; font-weight: 400; line-height: 1.15 }
h1 { margin: 0 0 .8rem; font-size: 1.9rem } h2 { margin: 2rem 0 .5rem; font-size: 1.35rem }
p { margin: .5rem 0; white-space: pre-line } a { color: #14503f } small, time, .total { color: #4d5853 }
time { display: block; margin: .9rem 0 -.4rem; font-size: .85rem }
.total b { font-size: 1.6rem; color: #14503f }
.bar { display: flex; height: .7rem; overflow: hidden; border-radius: 1rem; background: #e3decd }
.bar span { background: #17644b } .bar span + span { background: #c9a24d }
form, .cards li { margin: 1.2rem 0; padding: 1rem 1.1rem 1.2rem; border: 1px solid #e3decd; border-radius: 14px; background: #fff }
ul, ol { margin: 0; padding: 0; list-style: none } .cards h2 { margin: 0 0 .4rem }
label { display: block; margin-top: .8rem; font-weight: 600 } small { display: block; font-size: .85rem }
input { width: 100%; padding: .65rem .7rem; border: 1px solid #7b857f; border-radius: 8px; font: inherit }
.tick { display: flex; align-items: center; gap: .6rem; min-height: 2.6rem; margin: 0; font-weight: 400 }
.tick input { flex: none; width: 1.4rem; height: 1.4rem; margin: 0; accent-color: #17644b }
[aria-invalid] { border: 2px solid #a82e21 } .fault { margin: .2rem 0; color: #a82e21; font-weight: 600 }
button, .button { display: block; width: 100%; margin-top: 1.1rem; padding: .85rem; border: 0; border-radius: 10px; background: #14503f; color: #fff; font: 600 1.1rem system-ui, sans-serif; text-align: center; text-decoration: none; cursor: pointer }
:focus-visible { outline: 3px solid #1a6ff0; outline-offset: 2px }
img { display: block; width: 100%; height: auto; margin: .8rem 0; border-radius: 12px }
summary { padding: .5rem 0; color: #14503f; cursor: pointer }
.note { padding: .5rem .8rem; border-radius: 8px; background: #f3e8c8; font-size: .9rem }
.privacy { margin-top: 1rem; padding-top: .8rem; border-top: 1px solid #e3decd; color: #4d5853; font-size: .85rem }
.privacy h2 { margin: 0; font: 600 .9rem system-ui, sans-serif; color: #1c2421 } .privacy p { margin: .3rem 0 }
.figures li { margin: .8rem 0 } .figures p { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; margin: .2rem 0 }
.figures .bar { height: .45rem }
.steps li { position: relative; padding-bottom: .9rem; padding-inline-start: 1.3rem; margin-inline-start: .5rem; border-inline-start: 2px solid #d8d2bd; line-height: 1.3 }
.steps li:last-child { border-color: transparent }
.steps li::before { content: ''; position: absolute; inset-inline-start: calc(-.6rem - 1px); width: 1.2rem; height: 1.2rem; box-sizing: border-box; border: 2px solid #17644b; border-radius: 50%; background: #faf7ef }
.steps .done::before { background: #17644b }
.share { display: flex; flex-wrap: wrap; gap: .5rem; margin-top: .6rem }
.share > * { flex: 1 1 auto; width: auto; margin: 0; padding: .6rem .8rem; border: 1px solid #14503f; border-radius: 10px; background: none; color: #14503f; font: 600 1rem/1.4 system-ui, sans-serif; text-align: center; text-decoration: none }
.address { padding: .6rem .7rem; border-radius: 8px; background: #efeadb; font-size: .9rem; user-select: all; -webkit-user-select: all }
`);

/** The pages work without it. It only reveals the phone's own share sheet, where there is one. */
const SHARE_SCRIPT =
  "var b=document.getElementById('share');if(b&&navigator.share){b.hidden=false;b.onclick=function(){navigator.share({title:b.dataset.title,url:b.dataset.url}).catch(function(){})}}";
export const SHARE_SCRIPT_SOURCE = `'sha256-${createHash('sha256').update(SHARE_SCRIPT).digest('base64')}'`;

/** A path under /give, with the parts of its query that are not empty. */
export function givePath(parts: string[], ...query: string[]): string {
  const path = withBasePath(['/give', ...parts.map(encodeURIComponent)].join('/'));
  return query.some(Boolean) ? `${path}?${query.filter(Boolean).join('&')}` : path;
}

export function languageLinks(language: PageLanguage, pathIn: (query: string) => string): Html {
  const links = language.offered.map((tag) => {
    const current = tag === language.tag ? html` aria-current="true"` : '';
    return html`<a href="${pathIn(`lang=${encodeURIComponent(tag)}`)}" lang="${tag}" hreflang="${tag}"${current}>${nativeNameOf(tag)}</a>`;
  });
  return html`<nav aria-label="${language.say('language')}">${links}</nav>`;
}

interface Frame {
  title: string;
  /** This page's path with another query. Without it, no other languages are offered. */
  pathIn?(query: string): string;
  head?: Html;
}

export function framed(language: PageLanguage, { title, pathIn, head }: Frame, body: Html): string {
  const translated = language.say('translated');
  return html`<!doctype html>
<html lang="${language.locale}" dir="${language.direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>${head ?? ''}
<style>${style}</style>
${pathIn && language.offered.length > 1 ? languageLinks(language, pathIn) : ''}
<main><h1><bdi>${title}</bdi></h1>${body}</main>
${translated && html`<footer><small>${translated}</small></footer>`}
<script>${new Html(SHARE_SCRIPT)}</script>
</html>`.text;
}
