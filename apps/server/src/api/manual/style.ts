import { existsSync, readdirSync } from 'node:fs';
import { withBasePath } from '#protocol';
import { Html } from '../../platform/html';
import { packageFile } from '../../platform/package-files';

/** The editor's typefaces, whose built files have a hash in their names. Before a build, the system's stand in. */
function fontFaces(): string {
  const folder = packageFile('dist', 'web', 'assets');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .map((file) => {
      const [, family, slant] = /^(fraunces|source-sans-3)-latin-wght-(normal|italic)-.*\.woff2$/.exec(file) ?? [];
      const source = withBasePath(`/assets/${file}`);
      return family
        ? `@font-face { font-family: ${family}; font-style: ${slant}; font-weight: 200 900; font-display: swap; src: url(${source}) }`
        : '';
    })
    .join('');
}

export const manualStyle = (): Html =>
  new Html(`${fontFaces()}
:root { --ink: #1c2421; --muted: #59645f; --green: #17644b; --tint: #edf6f2; --line: #e1e5e2; --wash: #f5f6f4; color: var(--ink); font: 17.5px/1.55 source-sans-3, system-ui, sans-serif; scroll-padding-top: 72px; -webkit-text-size-adjust: 100% }
* { box-sizing: border-box } body { margin: 0 } a { color: var(--green); text-underline-offset: .18em } strong { font-weight: 650 }
header { position: sticky; top: 0; z-index: 1; display: flex; align-items: center; gap: 1.2rem; height: 52px; padding: 0 1.2rem; border-bottom: 1px solid var(--line); background: #fff; white-space: nowrap }
header a { font-size: .9rem; font-weight: 600; text-decoration: none } header .home { color: inherit; font: 500 1.2rem fraunces, Georgia, serif }
header form { flex: 0 1 17rem; margin-left: auto } header input { width: 100%; padding: .2rem .7rem; border: 1px solid #8a948f; border-radius: 8px; font: inherit; font-size: .9rem }
.columns { display: grid; grid-template: "contents main outline" / 14.5rem minmax(0, 46rem) 12rem; gap: 2.2rem; justify-content: center; padding: 0 1.2rem }
main { grid-area: main; padding: 2.2rem 0 5rem }
nav { position: sticky; top: 52px; max-height: calc(100vh - 52px); padding: 2.4rem 0; overflow-y: auto; font-size: .86rem; line-height: 1.3 }
nav a { display: block; padding: .3rem .6rem; border-radius: 6px; color: var(--muted); text-decoration: none } nav a:hover, nav [aria-current] { background: var(--tint); color: var(--green) }
summary { padding: .45rem 0; font-weight: 650; cursor: pointer } details a { margin-left: .4rem } details[open] { margin-bottom: .6rem }
.contents { grid-area: contents } .outline { grid-area: outline } .outline b { display: block; padding: .45rem .6rem }
h1, h2, h3 { font-family: fraunces, Georgia, serif; font-weight: 500; line-height: 1.2; break-after: avoid }
h1 { margin: 0 0 1rem; font-size: 2.3rem } h2 { margin: 2.6rem 0 .7rem; padding-top: 1.4rem; border-top: 1px solid var(--line); font-size: 1.5rem } h3 { margin: 1.8rem 0 .5rem; font-size: 1.16rem }
p { margin: .8rem 0 } ul { padding-left: 1.3rem } li { margin: .4rem 0 } li > p { margin: .5rem 0 }
ol { padding-left: 2.3rem; list-style: none } ol > li { position: relative; margin: .65rem 0 }
ol > li::before { content: counter(list-item); position: absolute; top: .05rem; left: -2.3rem; width: 1.5rem; border-radius: 50%; background: var(--green); color: #fff; font-size: .85rem; font-weight: 650; line-height: 1.5rem; text-align: center }
img { display: block; max-width: 100%; max-height: 34rem; margin: 1.2rem auto; border: 1px solid var(--line); border-radius: 10px } td img { width: 17rem; margin: .2rem 0; border-radius: 6px }
code { padding: .1em .3em; border-radius: 4px; background: var(--wash); font: .82em ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace } p code, li code { overflow-wrap: break-word }
pre { padding: .8rem 1rem; overflow-x: auto; border: 1px solid var(--line); border-radius: 10px; background: var(--wash); line-height: 1.35 } pre code { padding: 0; font-size: .76rem }
.table { margin: 1.1rem 0; overflow-x: auto } table { width: 100%; border-collapse: collapse; font-size: .9rem; line-height: 1.4 }
th, td { padding: .5rem .9rem .5rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top } th { color: var(--muted); font-size: .74rem; font-weight: 650; letter-spacing: .06em; text-transform: uppercase }
.result { margin: 1.5rem 0 } .result a { font-size: 1.1rem; font-weight: 600 } .result small { margin-left: .5rem; color: var(--muted) } .result span { display: block }
@media (max-width: 1240px) { .columns { grid-template: "contents main" / 14.5rem minmax(0, 46rem) } .outline { display: none } }
@media (max-width: 860px) { .columns { display: block } .contents { position: static; max-height: none; padding-top: 1rem; border-top: 1px solid var(--line) } header { gap: .8rem } h1 { font-size: 1.9rem } }
@media print { :root { font-size: 11pt } header, nav { display: none } .columns { display: block } main { padding: 0 } img { max-height: 8cm } pre { white-space: pre-wrap } tr, img, pre { break-inside: avoid } }
`);
