import {
  Alert,
  Anchor,
  Button,
  Drawer,
  Group,
  Select,
  SimpleGrid,
  Stack,
  Switch,
  Table,
  Text,
  Textarea,
  Title,
} from '@mantine/core';
import { ImagePlus, Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { AMOUNT_FIELD, BY_HAND, type Field, fieldIn, sourceOf } from '#donors';
import { endingsOf, type Overview, PHOTO_FOLDER, photoFields } from '#protocol';
import { sendFile } from '../../api';
import { pickFiles, useFileDrop } from '../../shell/files';
import { complain, withProgress } from '../../shell/notify';
import { confirmed } from '../../shell/questions';
import { Tool } from '../../shell/tool';
import { setPublic } from '../field-list';
import { change, fieldLabel, money, type Question, refreshDonors, thumbnailUrl, useOffice } from '../office';
import { Standings } from './standings';
import { withheldWords } from './withheld';

const giftKinds = { pledge: 'Pledge', payment: 'Pledge payment', soft: 'Soft credit', void: 'Does not count' };

/** It is saved when it is left. */
function Entry({
  value,
  onSave,
  ...rest
}: {
  label: string;
  value: string;
  placeholder?: string;
  description?: JSX.Element | undefined;
  minRows?: number;
  onSave(value: string): void;
}): JSX.Element {
  return (
    <Textarea
      key={value}
      autosize
      {...rest}
      defaultValue={value}
      onBlur={({ target }) => target.value.trim() !== value && onSave(target.value.trim())}
      onKeyDown={(event) =>
        (event.key === 'Escape' || (event.key === 'Enter' && !rest.minRows)) && event.currentTarget.blur()
      }
    />
  );
}

export function DonorPanel({
  donorKey: key,
  overview,
  onClose,
}: {
  donorKey: string;
  overview: Overview;
  onClose(): void;
}): JSX.Element {
  const { data: donor, error } = useOffice('donor', { key });
  const mark = (part: Question<'mark'>['mark']): Promise<unknown> =>
    change('mark', { key, mark: part }).catch(complain);
  const freeSlot = photoFields.find((field) => !donor?.fields[field]);
  const drop = useFileDrop(addPhoto);

  function addPhoto([file]: File[]): void {
    if (!file || !freeSlot) return;
    withProgress(`Adding ${file.name}`, (progress) =>
      sendFile(`/donors/photo?${new URLSearchParams({ key, field: freeSlot })}`, file, progress),
    ).then(refreshDonors, complain);
  }

  async function lift(): Promise<void> {
    const text =
      'It will show on every wall whose list they stand in, at once. Do this only if you know that they agree.';
    if (await confirmed({ title: 'Let this name show?', text, action: 'Let it show', danger: true }))
      await mark({ anonymous: false });
  }

  const privacyOf = (field: Field | undefined): JSX.Element | undefined =>
    field && !field.public && !donor?.sample ? (
      <>
        Private, so no canvas can show it.{' '}
        <Anchor component="button" fz="inherit" underline="always" onClick={() => setPublic(field, true)}>
          Make it public
        </Anchor>
      </>
    ) : undefined;
  const known = new Map(overview.fields.map((field) => [field.key, field]));
  const others = [...new Set([...known.keys(), ...Object.keys(donor?.fields ?? {})])].filter(
    (name) => ![...photoFields, 'story', AMOUNT_FIELD].includes(name),
  );

  return (
    <Drawer
      opened
      onClose={onClose}
      position="right"
      size={520}
      title={<bdi>{donor?.name}</bdi>}
      classNames={{ title: 'mantine-Modal-title' }}
    >
      {error && <Alert color="red">{error.message}</Alert>}
      {donor && (
        <Stack {...drop} gap="sm">
          <Text size="sm" c="dimmed">
            From {donor.sources.join(' and ')}
            {donor.id && `, with the id ${donor.id}`}. What you change here outlasts every import.
          </Text>
          {donor.withheld && (
            <Alert color="yellow" role="status" title="This name shows on no wall">
              {withheldWords[donor.withheld].why}
              {(donor.withheld === 'unclear' || donor.withheld === 'namesake') && (
                <Button display="block" size="xs" variant="default" mt="xs" onClick={lift}>
                  Confirm that it may show
                </Button>
              )}
            </Alert>
          )}
          <Group gap="lg">
            <Switch
              label="Anonymous"
              withThumbIndicator={false}
              checked={donor.withheld === 'anonymous'}
              onChange={({ target }) => (target.checked ? mark({ anonymous: true }) : lift())}
            />
            <Switch
              label="Hidden"
              withThumbIndicator={false}
              checked={donor.mark.hidden ?? false}
              onChange={({ target }) => mark({ hidden: target.checked })}
            />
            <Switch
              label="Deceased"
              withThumbIndicator={false}
              checked={donor.deceased}
              onChange={({ target }) => mark({ deceased: target.checked })}
            />
            {donor.partnerDeceased !== undefined && (
              <Switch
                label="Partner deceased"
                withThumbIndicator={false}
                checked={donor.partnerDeceased}
                onChange={({ target }) => mark({ partnerDeceased: target.checked })}
              />
            )}
          </Group>
          <SimpleGrid cols={2} spacing="xs">
            <Entry
              label="Show as"
              placeholder={donor.sourceName}
              value={donor.mark.name ?? ''}
              onSave={(name) => mark({ name })}
            />
            <Entry
              label="File under"
              placeholder={donor.filedUnder}
              value={donor.mark.sortKey ?? ''}
              onSave={(sortKey) => mark({ sortKey })}
            />
          </SimpleGrid>

          <Title order={3} fz="lg" mt="xs">
            Where it shows, and why
          </Title>
          <Standings donor={donor} rules={overview.rules} onPins={(pins) => mark({ pins })} />

          <Title order={3} fz="lg" mt="xs">
            Story and photos
          </Title>
          <Entry
            label="Story"
            minRows={3}
            description={privacyOf(known.get('story'))}
            value={donor.fields.story ?? ''}
            onSave={(story) => mark({ fields: { story } })}
          />
          <Group gap="xs">
            {photoFields
              .filter((field) => donor.fields[field]?.startsWith(PHOTO_FOLDER))
              .map((field) => (
                <Stack key={field} gap={0} align="center">
                  <img
                    src={thumbnailUrl(donor.fields[field] as string)}
                    alt={fieldLabel(field)}
                    width={88}
                    height={88}
                    style={{ borderRadius: 8 }}
                  />
                  <Tool
                    small
                    icon={Trash2}
                    label={`Remove ${fieldLabel(field).toLowerCase()}`}
                    onClick={() => mark({ fields: { [field]: '' } })}
                  />
                </Stack>
              ))}
            {freeSlot && (
              <Button
                variant="default"
                leftSection={<ImagePlus size={16} />}
                onClick={() => pickFiles(endingsOf('picture')).then(addPhoto)}
              >
                Add a photo
              </Button>
            )}
          </Group>
          {donor.fields.photo && (
            <Text size="xs" c="dimmed">
              {privacyOf(known.get('photo'))}
            </Text>
          )}
          <SimpleGrid cols={2} spacing="xs">
            {others.map((name) => {
              const [values, value, save] = [
                known.get(name)?.values ?? [],
                fieldIn(donor.fields, name),
                (next: string | null) => mark({ fields: { [name]: next ?? '' } }),
              ];
              return values.length > 0 ? (
                <Select key={name} label={fieldLabel(name)} data={values} value={value || null} onChange={save} />
              ) : (
                <Entry key={name} label={fieldLabel(name)} value={value} onSave={save} />
              );
            })}
          </SimpleGrid>

          {donor.gifts.some(({ cents }) => cents !== null) && (
            <>
              <Title order={3} fz="lg" mt="xs">
                Gifts: {money(donor.cents) || 'none counts'}
              </Title>
              <Table fz="sm">
                <Table.Tbody>
                  {donor.gifts.map(({ date, cents, fund, campaign, kind, hidden }, at) => (
                    <Table.Tr key={String(at)}>
                      <Table.Td>{date || 'No date'}</Table.Td>
                      <Table.Td>
                        {[fund, campaign, kind && giftKinds[kind], hidden && 'Anonymous gift']
                          .filter(Boolean)
                          .join(' · ')}
                      </Table.Td>
                      <Table.Td ta="right">{money(cents)}</Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            </>
          )}
          {sourceOf(key) === BY_HAND && (
            <Button
              variant="subtle"
              color="red"
              mr="auto"
              onClick={() => change('removeDonor', { key }).then(onClose, complain)}
            >
              Remove this donor
            </Button>
          )}
        </Stack>
      )}
    </Drawer>
  );
}
