import { ColorPicker, ColorSwatch, Group, Popover, Select, Text, TextInput } from '@mantine/core';
import { colord } from 'colord';
import type { JSX } from 'react';
import { fromTheme } from '#canvas';
import { bundledFonts, fieldOf, isFontFile, THEME_PREFIX } from '#widgets';
import { useSession } from '../session';
import { type ControlProps, labelOf, useValidatedInput } from './control';

export function ColorControl(props: ControlProps<string>): JSX.Element {
  const { colors } = useSession(({ content }) => content.canvas.theme);
  const { setValue, ...inputProps } = useValidatedInput(props);
  const resolved = fromTheme(colors, props.value ?? 'transparent') ?? 'transparent';
  // The theme's own colours cannot name each other.
  const themeColors = fieldOf(props.schema) ? Object.entries(colors) : [];

  const picker = (
    <Popover position="left" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <ColorSwatch
          component="button"
          type="button"
          aria-label={`Choose ${props.label.toLowerCase()}`}
          color={resolved}
          size={20}
          radius={5}
          style={{ cursor: 'pointer' }}
        />
      </Popover.Target>
      <Popover.Dropdown p="sm" w={226}>
        {themeColors.length > 0 && (
          <Text size="xs" c="dimmed" mb={4}>
            From the theme
          </Text>
        )}
        <Group gap={6} mb={themeColors.length > 0 ? 'sm' : 0}>
          {themeColors.map(([name, color]) => (
            <ColorSwatch
              key={name}
              component="button"
              type="button"
              aria-label={name}
              title={name}
              color={color}
              size={28}
              radius={6}
              onClick={() => setValue(THEME_PREFIX + name)}
            />
          ))}
        </Group>
        <ColorPicker
          format="hexa"
          saturationLabel="Shade"
          hueLabel="Hue"
          alphaLabel="Opacity"
          value={colord(props.value === undefined ? 'white' : resolved).toHex()}
          onChange={(color) => setValue(colord(color).toHex())}
        />
      </Popover.Dropdown>
    </Popover>
  );
  return (
    <TextInput
      id={props.id}
      size="xs"
      placeholder="None"
      leftSection={picker}
      leftSectionPointerEvents="all"
      {...inputProps}
      onChange={({ target }) => setValue(target.value)}
    />
  );
}

export function FontControl({ id, schema, value = '', onChange }: ControlProps<string>): JSX.Element {
  const { fonts } = useSession(({ content }) => content.canvas.theme);
  const files = Object.keys(useSession(({ content }) => content.files)).filter(isFontFile);
  const themed = fieldOf(schema)
    ? Object.entries(fonts).map(([name, font]) => ({ value: THEME_PREFIX + name, label: `${labelOf(name)}: ${font}` }))
    : [];
  const isListed = [...themed.map((option) => option.value), ...bundledFonts, ...files].includes(value);
  const data = [
    { group: 'From the theme', items: themed },
    { group: 'Bundled', items: [...bundledFonts] },
    { group: 'From Media', items: files },
    { group: "The screen's own", items: isListed ? [] : [value] },
  ];
  return (
    <Select
      id={id}
      size="xs"
      allowDeselect={false}
      comboboxProps={{ width: 260, position: 'bottom-end' }}
      maxDropdownHeight={340}
      data={data}
      value={value}
      onChange={(next) => onChange(next ?? undefined)}
      renderOption={({ option }) => (
        <Text ff={`"${fromTheme(fonts, option.value)} Variable", sans-serif`}>{option.label}</Text>
      )}
    />
  );
}
