import {
  Button,
  Checkbox,
  Group,
  Paper,
  Select,
  Stack,
  Switch,
  Table,
  TagsInput,
  Text,
  TextInput,
} from '@mantine/core';
import { type JSX, useState } from 'react';
import { AMOUNT_FIELD, DECEASED_FIELD, type Field, fieldIn, fieldKey, fieldTypes, plainField } from '#donors';
import type { Overview } from '#protocol';
import { askToConfirm } from '../shell/confirm-dialog';
import { showError } from '../shell/notify';
import { allFields } from './all-fields';
import { changeDonors, fieldLabel } from './donor-api';

const typeNames = { text: 'Text', number: 'A number', date: 'A date', 'yes-no': 'Yes or no' };

const workedOutFields = {
  [AMOUNT_FIELD]: "What the list counts of the donor's giving",
  [DECEASED_FIELD]: 'Yes where the donor has died, and their partner too if they have one',
  first_gift_year: 'The year of their first gift, unless a file gives it',
  consecutive_years: 'How many years in a row they have given, unless a file gives it',
};

export async function setPublic(field: Field, isPublic: boolean): Promise<void> {
  const text = `Any canvas can then show every donor's ${fieldLabel(field.key).toLowerCase()}, and an export of that canvas holds it. Anonymous donors stay out.`;
  if (
    isPublic &&
    !(await askToConfirm({
      title: `Make ${fieldLabel(field.key).toLowerCase()} public?`,
      text,
      action: 'Make it public',
    }))
  )
    return;
  await changeDonors('saveField', { ...field, public: isPublic }).catch(showError);
}

function FieldRow({ field }: { field: Field }): JSX.Element {
  const label = fieldLabel(field.key);
  const workedOut = fieldIn(workedOutFields, field.key);
  const save = (patch: Partial<Field>): Promise<unknown> =>
    changeDonors('saveField', { ...field, ...patch }).catch(showError);
  return (
    <Table.Tr>
      <Table.Td>
        <b>{label}</b> <Text span size="xs" c="dimmed">{`\${${field.key}}`}</Text>
      </Table.Td>
      <Table.Td>
        <Switch
          aria-label={`${label} is public`}
          withThumbIndicator={false}
          checked={field.public}
          onChange={({ target }) => setPublic(field, target.checked)}
        />
      </Table.Td>
      {workedOut ? (
        <Table.Td colSpan={4}>
          <Text size="sm" c="dimmed">
            {workedOut}
          </Text>
        </Table.Td>
      ) : (
        <>
          <Table.Td w={150}>
            <Select
              size="xs"
              aria-label={`Type of ${label}`}
              allowDeselect={false}
              data={fieldTypes.map((value) => ({ value, label: typeNames[value] }))}
              value={field.type}
              onChange={(type) => save({ type: type as Field['type'] })}
            />
          </Table.Td>
          <Table.Td w="34%">
            <TagsInput
              size="xs"
              aria-label={`Allowed values of ${label}`}
              placeholder={field.values.length > 0 ? '' : 'Any'}
              value={field.values}
              onChange={(values) => save({ values })}
            />
          </Table.Td>
          <Table.Td>
            <Checkbox
              aria-label={`${label} is required`}
              checked={field.required}
              onChange={({ target }) => save({ required: target.checked })}
            />
          </Table.Td>
          <Table.Td>
            <Checkbox
              aria-label={`${label} is unique`}
              checked={field.unique}
              onChange={({ target }) => save({ unique: target.checked })}
            />
          </Table.Td>
        </>
      )}
    </Table.Tr>
  );
}

export function FieldList({ overview }: { overview: Overview }): JSX.Element {
  const fields = allFields(overview);
  const [name, setName] = useState('');
  const isNew = name.trim() !== '' && !fields.some(({ key }) => key === fieldKey(name));
  return (
    <Stack gap="sm">
      <Text size="sm" c="dimmed">
        A canvas can use a field only once it is public. An import checks its columns against the types and values here.
      </Text>
      <Paper withBorder>
        <Table horizontalSpacing="md">
          <Table.Thead>
            <Table.Tr>
              {['Field', 'Public', 'Type', 'Allowed values', 'Required', 'Unique'].map((heading) => (
                <Table.Th key={heading}>{heading}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {fields
              .toSorted((a, b) => a.key.localeCompare(b.key))
              .map((field) => (
                <FieldRow key={field.key} field={field} />
              ))}
          </Table.Tbody>
        </Table>
      </Paper>
      <Group gap="xs">
        <TextInput
          aria-label="A new field's name"
          placeholder="A new field's name"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button
          variant="default"
          disabled={!isNew}
          onClick={() => changeDonors('saveField', plainField(name)).then(() => setName(''), showError)}
        >
          Add the field
        </Button>
      </Group>
    </Stack>
  );
}
