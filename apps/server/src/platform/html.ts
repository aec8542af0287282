/** Markup that is safe to send. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = string | number | Html | Html[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  if (content instanceof Html) return content.text;
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it came from this same tag. */
export function html(markup: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(values.reduce<string>((text, value, at) => text + render(value) + markup[at + 1], markup[0] ?? ''));
}

const style = new Html(`
  :root { color-scheme: dark; font: 17px/1.55 system-ui, sans-serif; background: #0f2420; color: #f3ead3 }
  main { max-width: 44rem; margin: 10vh auto; padding: 0 1.5rem }
  h1, h2 { font-family: Georgia, serif; font-weight: 400; line-height: 1.15 }
  h1 { font-size: 2.6rem; margin: .3rem 0 .6rem }
  h2 { font-size: 1.35rem; margin: 2.6rem 0 .6rem; padding-top: 1.4rem; border-top: 1px solid #c9a96140 }
  header, a { color: #d9bd7c }
  header { font-size: .8rem; letter-spacing: .22em; text-transform: uppercase }
  p, li { color: #d5d0bf }
  ul { padding-left: 1.1rem } li { overflow-wrap: anywhere } time { color: #a9b0a1 }
  pre, input { background: #0a1916; border: 1px solid #c9a96140; border-radius: 6px; padding: .7rem 1rem; font: .85rem/1.6 ui-monospace, monospace; color: inherit }
  pre { white-space: pre-wrap; overflow-wrap: anywhere }
  input { width: 20rem; max-width: 80% }
  .button { display: inline-block; margin: .6rem .6rem 0 0; padding: .65rem 1.4rem; border: 0; border-radius: 6px; background: #c9a961; color: #0f2420; font: inherit; font-weight: 600; text-decoration: none; cursor: pointer }
`);

/** One of the server's own small pages. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Laurel</title>
<style>${style}</style>
<main><header>Laurel</header><h1>${title}</h1>${body}</main>
</html>`.text;
}
