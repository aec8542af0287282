import { Group, Select, Text, TextInput } from '@mantine/core';
import type { JSX } from 'react';
import { fieldIn, highestFirst, type Rule } from '#donors';
import { formatDay, formatIsoDate } from '../../shell/format';
import { hasLevel, type Pins, withPin } from '../pins';

/** A donor's pin among one rule's levels, and its last day. */
export function PinFields({
  rule,
  override,
  onChange,
}: {
  rule: Rule;
  override: Pins;
  onChange(pins: Pins): void;
}): JSX.Element {
  const { pins = [], pinsUntil = {} } = override;
  const pin = pins.find((list) => hasLevel(rule, list)) ?? null;
  const lastDay = pin ? fieldIn(pinsUntil, pin) : '';
  const hasEnded = lastDay !== '' && lastDay < formatIsoDate(Date.now());
  const save = (list: string | null, until: string): void => onChange(withPin(override, rule, list, until));

  return (
    <>
      <Group gap="xs" mt={6} wrap="nowrap">
        <Select
          size="xs"
          flex={1}
          aria-label={`Pin in ${rule.name}`}
          placeholder="Pin to a level, whatever they gave"
          clearable
          data={highestFirst(rule.levels).map(({ id, name }) => ({ value: id, label: name }))}
          value={pin}
          onChange={(list) => save(list, hasEnded ? '' : lastDay)}
        />
        {pin && (
          <TextInput
            key={lastDay}
            type="date"
            size="xs"
            w={180}
            aria-label={`Pinned until, in ${rule.name}`}
            leftSection="until"
            leftSectionWidth={44}
            leftSectionProps={{ style: { fontSize: 13 } }}
            defaultValue={lastDay}
            // While a year is being typed, the field holds dates such as 0020-06-30, which would end the pin.
            onBlur={({ target }) => target.value !== lastDay && save(pin, target.value)}
            onKeyDown={({ key, currentTarget }) => (key === 'Enter' || key === 'Escape') && currentTarget.blur()}
          />
        )}
      </Group>
      {hasEnded && (
        <Text size="xs" c="dimmed" mt={4}>
          This pin ended on {formatDay(lastDay)}.
        </Text>
      )}
    </>
  );
}
