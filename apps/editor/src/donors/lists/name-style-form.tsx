import { Button, Checkbox, Group, Paper, Select, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { type JSX, useRef } from 'react';
import { faultInFormat, type NameParts, type NameStyle, patternParts, readName } from '#donors';

const CUSTOM_FORMAT = 'own';
const formats = [
  { value: '', label: 'As the Donor List says' },
  { value: 'full', label: 'Full' },
  { value: 'formal', label: 'Formal' },
  { value: 'surname-first', label: 'Surname first' },
  { value: 'family', label: 'Family' },
  { value: CUSTOM_FORMAT, label: 'My own' },
];

const ines = { title: 'Dr.', first: 'Ines', middle: 'Marie', last: 'Valcourt', suffix: 'PhD' };
const examples: NameParts[] = [
  ines,
  { ...ines, middle: '', partnerTitle: 'Mr.', partnerFirst: 'Tomas', partnerLast: 'Valcourt' },
  { first: 'Ida', last: 'Lind', partnerFirst: 'Tomas', partnerLast: 'Reyl', partnerDeceased: 'yes' },
  { first: 'Corin', last: 'Ames', suffix: 'Jr.', memoryOf: 'Hal Ames' },
  { organisation: 'The Larkfield Trust' },
];

const switches = [
  ['foldSurname', "Say a couple's surname once"],
  ['partnerFirst', 'Put the partner first'],
  ['omitFormer', 'Leave out a former partner'],
  ['omitDeceased', 'Leave out a deceased partner'],
  ['tributes', 'Add "in memory of" and "in honour of"'],
] as const;

export function NameStyleForm({
  style,
  onChange,
}: {
  style: NameStyle;
  onChange(style: NameStyle): void;
}): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const set = (patch: Partial<NameStyle>): void => onChange({ ...style, ...patch });
  const isCustom = !formats.some(({ value }) => value === style.format);
  const fault = style.format && faultInFormat(style.format);

  function insert(part: string): void {
    const input = field.current as HTMLInputElement;
    const at = input.selectionStart ?? input.value.length;
    input.setRangeText(
      `${/\}$/.test(input.value.slice(0, at)) ? ' ' : ''}{${part}}`,
      at,
      input.selectionEnd ?? at,
      'end',
    );
    input.focus();
    set({ format: input.value });
  }

  return (
    <SimpleGrid cols={2}>
      <Stack gap={8}>
        <Select
          label="Format"
          allowDeselect={false}
          data={formats}
          value={isCustom ? CUSTOM_FORMAT : style.format}
          onChange={(format) =>
            set({ format: format === CUSTOM_FORMAT ? '{title} {initials} {last}' : (format ?? '') })
          }
        />
        {isCustom && (
          <>
            <TextInput
              ref={field}
              aria-label="Parts and joining words"
              error={fault && 'Use the parts below, with any words between them.'}
              value={style.format}
              onChange={({ target }) => set({ format: target.value || ' ' })}
            />
            <Group gap={4}>
              {patternParts.map((part) => (
                <Button key={part} size="compact-xs" variant="light" onClick={() => insert(part)}>
                  {part}
                </Button>
              ))}
            </Group>
          </>
        )}
        <Group grow gap="xs">
          <TextInput label="Between partners" value={style.and} onChange={({ target }) => set({ and: target.value })} />
          <TextInput
            label="After the deceased"
            placeholder="Nothing, or †"
            maxLength={10}
            value={style.deceasedMark}
            onChange={({ target }) => set({ deceasedMark: target.value })}
          />
        </Group>
        {switches.map(([key, label]) => (
          <Checkbox
            key={key}
            label={label}
            checked={style[key]}
            onChange={({ target }) => set({ [key]: target.checked })}
          />
        ))}
      </Stack>
      <Paper component="output" aria-label="Examples" p="md" bg="laurel.9" c="#f3ead3">
        {examples.map((parts) => (
          <Text key={JSON.stringify(parts)} component="span" display="block" ff="heading" fz="lg" py={6}>
            {readName(parts, { ...style, format: fault ? 'full' : style.format || 'full' }).shown}
          </Text>
        ))}
        <Text component="span" display="block" size="xs" mt="sm">
          These people are invented. A recognition name, or a name in one piece, always shows as typed.
        </Text>
      </Paper>
    </SimpleGrid>
  );
}
