import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import type { CellStyle } from '#donors';
import type { Attributes } from '../xml';
import { flag, hexColor } from './styles';

extend([names]);

export interface ElementStyle extends CellStyle {
  hidden?: true;
}

const TAG_STYLES: [tags: RegExp, style: ElementStyle][] = [
  [/^(s|strike|del)$/, { struck: true }],
  [/^(b|strong|th|h[1-6])$/, { bold: true }],
  [/^(i|em)$/, { italic: true }],
];

function colorIn(value: string): string | undefined {
  const color = colord(/rgba?\([^)]*\)|#?\w+/.exec(value)?.[0].replace(/^[\da-f]{6}$/i, '#$&') ?? '');
  return color.isValid() && color.alpha() > 0 ? hexColor(color.alpha(1).toHex()) : undefined;
}

/** A strike and being hidden are only ever added, since nothing inside an element can take them back. */
function styleOfDeclarations(declarations: string): ElementStyle {
  const style: ElementStyle = {};
  for (const declaration of declarations.toLowerCase().split(';')) {
    const [name = '', value = ''] = declaration.split(':').map((part) => part.trim().slice(0, 100));
    if (/line-through/.test(value) || (name === 'text-line-through' && value !== 'none')) style.struck = true;
    else if (name === 'font-weight') style.bold = flag(/bold|[6-9]00/.test(value));
    else if (name === 'font-style') style.italic = flag(/italic|oblique/.test(value));
    else if (name === 'color') style.color = colorIn(value);
    else if (name === 'background' || name === 'background-color') style.fill = colorIn(value);
    else if (/^(display none|visibility (hidden|collapse))/.test(`${name} ${value}`)) style.hidden = true;
  }
  return style;
}

/** The rules of a page that choose by tag, class or id, which is all that exports use. */
export class StyleSheet {
  readonly #rules = new Map<string, ElementStyle>();

  constructor(css: string) {
    this.add(css);
  }

  add(css: string): void {
    for (const rule of css.replace(/\/\*.*?(\*\/|$)|<!--|-->/gs, '').split('}')) {
      const [declarations = '', selectors = ''] = rule.split('{').reverse();
      const style = styleOfDeclarations(declarations);
      for (const selector of selectors.toLowerCase().split(',')) {
        // What `tr.gone td` gives a row's cells is given to the row, and they inherit it.
        const steps = selector.trim().split(/[\s>]+/);
        const key = steps.findLast((step) => /[.#]/.test(step)) ?? steps.at(-1) ?? '';
        this.#rules.set(key, { ...this.#rules.get(key), ...style });
      }
    }
  }

  styleOf(tag: string, attributes: Attributes, inherited: ElementStyle): ElementStyle {
    const classes = attributes.class?.toLowerCase().split(/\s+/) ?? [];
    const keys = [
      tag,
      ...classes.flatMap((name) => [`.${name}`, `${tag}.${name}`]),
      `#${attributes.id?.toLowerCase()}`,
    ];
    const layers = [
      TAG_STYLES.find(([tags]) => tags.test(tag))?.[1],
      attributes.color && { color: colorIn(attributes.color) },
      attributes.bgcolor && { fill: colorIn(attributes.bgcolor) },
      ('hidden' in attributes || (tag === 'tr' && attributes.height === '0')) && { hidden: true },
      ...keys.map((key) => this.#rules.get(key)),
      attributes.style && styleOfDeclarations(attributes.style),
    ].filter(Boolean);
    return layers.length === 0
      ? inherited
      : layers.reduce<ElementStyle>((all, one) => Object.assign(all, one), { ...inherited });
  }
}
