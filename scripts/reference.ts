import { z } from 'zod';
import { canvasJsonSchema } from '#canvas';
import { fieldOf, type Manifest, unwrapSchema, widgetKinds } from '#widgets';

const table = (headings: string[], rows: string[][]): string[] =>
  rows.length === 0
    ? []
    : [
        [headings, headings.map(() => '---'), ...rows]
          .map((cells) => `| ${cells.map((cell) => cell.replace(/[|<]/g, '\\$&')).join(' | ')} |`)
          .join('\n'),
      ];

function kindOf(schema: z.core.$ZodType): string {
  const inner = unwrapSchema(schema);
  const field = fieldOf(schema);
  if (inner instanceof z.ZodUnion && inner.safeParse('').success) return 'text';
  if (inner instanceof z.ZodEnum) return inner.options.join(', ');
  if (inner instanceof z.ZodArray) return `list of ${kindOf(inner.element)}`;
  const kind = field?.kind === 'address' ? field.of : (field?.kind ?? inner._zod.def.type);
  return (
    { string: 'text', fontSize: 'number', color: 'colour', donors: 'object', donorField: 'field' }[kind as string] ??
    kind
  );
}

function propRows(schema: z.core.$ZodType, prefix = ''): string[][] {
  const inner = unwrapSchema(schema);
  if (inner instanceof z.ZodArray) return propRows(inner.element, `${prefix.slice(0, -1)}[].`);
  if (!(inner instanceof z.ZodObject)) return [];
  return Object.entries<z.ZodType>(inner.shape).flatMap(([name, prop]) => {
    const preset = JSON.stringify(prop.safeParse(undefined).data);
    const row = [`\`${prefix}${name}\``, kindOf(prop), preset ? `\`${preset}\`` : '', prop.description ?? ''];
    return [row, ...propRows(prop, `${prefix}${name}.`)];
  });
}

function section({ type, label, description, props, outputs, inputs }: Manifest): string[] {
  const outputRows = Object.entries(outputs).map(([name, spec]) => [
    `\`${name}\``,
    spec.label,
    [
      ...(spec.variables ?? []),
      ...(spec.donorFields ? ["the donor's columns"] : []),
      ...(spec.moreVariables ? ['and others from its data'] : []),
    ].join(', '),
  ]);
  const inputRows = Object.entries(inputs).map(([name, spec]) => [
    `\`${name}\``,
    spec.label,
    spec.argument?.description ?? '',
  ]);
  return [
    `## ${label}`,
    `\`"type": "${type}"\`. ${description}`,
    ...table(['prop', 'takes', 'default', 'meaning'], propRows(props)),
    ...table(['output', 'when', 'variables'], outputRows),
    ...table(['input', 'does', 'argument'], inputRows),
  ];
}

/** The files that are made from the widgets' manifests, by path. */
export function referenceFiles(): Record<string, string> {
  const manifests = [...widgetKinds.values()].map(({ manifest }) => manifest);
  const parts = [
    '# Widgets',
    "`npm run docs` writes this page from the widgets' manifests. [Interactions](interactions.md) explains outputs and inputs.",
    manifests.map(({ label }) => `[${label}](#${label.toLowerCase().replace(' ', '-')})`).join(' · '),
    ...manifests.flatMap(section),
  ];
  return {
    'docs/reference/widgets.md': `${parts.join('\n\n')}\n`,
    'canvas.schema.json': `${JSON.stringify(canvasJsonSchema(), null, 1)}\n`,
  };
}
