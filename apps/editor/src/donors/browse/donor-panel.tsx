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
import { type JSX, useState } from 'react';
import { AMOUNT_FIELD, DERIVED_FIELDS, type Field, fieldIn } from '#donors';
import { endingsOf, type Overview, PHOTO_FOLDER, photoFields, videoFields } from '#protocol';
import { sendFile } from '../../api';
import { askToConfirm } from '../../shell/confirm-dialog';
import { pickFiles, useFileDrop } from '../../shell/files';
import { formatDay } from '../../shell/format';
import { IconButton } from '../../shell/icon-button';
import { showError, withProgress } from '../../shell/notify';
import {
  changeDonors,
  type DonorRequest,
  describeSources,
  fieldLabel,
  formatAmount,
  refreshDonors,
  thumbnailUrl,
  useDonorQuery,
} from '../donor-api';
import { MergeDialog } from '../duplicates/merge-dialog';
import { setPublic } from '../field-list';
import { DonorLink } from '../links/donor-link';
import { DonorPromises } from '../promises/donor-promises';
import { DonorActions } from './donor-actions';
import { addVideoFiles, DonorVideo } from './donor-video';
import { ListMemberships } from './list-memberships';
import { isVideoFile } from './photos';
import { withheldLabels } from './withheld';

const giftKinds = { pledge: 'Pledge', payment: 'Pledge payment', soft: 'Soft credit', void: 'Does not count' };

/** It is saved when it is left. */
function SaveOnBlurInput({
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
  const { data: donor, error } = useDonorQuery('donor', { key });
  const [merging, setMerging] = useState(false);
  const saveOverride = (override: DonorRequest<'mark'>['mark']): Promise<unknown> =>
    changeDonors('mark', { key, mark: override }).catch(showError);
  const freeSlot = photoFields.find((field) => !donor?.fields[field]);
  const drop = useFileDrop((files) =>
    files.some(({ name }) => isVideoFile(name)) ? addVideoFiles(key, files) : addPhoto(files),
  );

  function addPhoto([file]: File[]): void {
    if (!file || !freeSlot) return;
    withProgress(`Adding ${file.name}`, (progress) =>
      sendFile('POST /donors/photo', file, progress, { key, field: freeSlot }),
    ).then(refreshDonors, showError);
  }

  async function removeAnonymity(): Promise<void> {
    const text =
      'It will show on every wall whose list they stand in, at once. Do this only if you know that they agree.';
    if (await askToConfirm({ title: 'Let this name show?', text, action: 'Let it show', danger: true }))
      await saveOverride({ anonymous: false });
  }

  const privacyNote = (field: Field | undefined): JSX.Element | undefined =>
    field && !field.public && !donor?.sample ? (
      <>
        Private, so no canvas can show it.{' '}
        <Anchor component="button" fz="inherit" underline="always" onClick={() => setPublic(field, true)}>
          Make it public
        </Anchor>
      </>
    ) : undefined;
  const fieldsByKey = new Map(overview.fields.map((field) => [field.key, field]));
  const otherFields = [...new Set([...fieldsByKey.keys(), ...Object.keys(donor?.fields ?? {})])].filter(
    (name) => ![...photoFields, ...videoFields, 'story', AMOUNT_FIELD].includes(name),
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
            {describeSources(donor.sources)}
            {donor.id && `, with the id ${donor.id}`}. What you change here outlasts every import.
          </Text>
          {donor.withheld && (
            <Alert color="yellow" role="status" title="This name shows on no wall">
              {withheldLabels[donor.withheld].why}
              {(donor.withheld === 'unclear' || donor.withheld === 'namesake') && (
                <Button display="block" size="xs" variant="default" mt="xs" onClick={removeAnonymity}>
                  Confirm that it may show
                </Button>
              )}
            </Alert>
          )}
          <Group gap="sm">
            <Switch
              label="Anonymous"
              withThumbIndicator={false}
              checked={donor.withheld === 'anonymous'}
              onChange={({ target }) => (target.checked ? saveOverride({ anonymous: true }) : removeAnonymity())}
            />
            <Switch
              label="Hidden"
              withThumbIndicator={false}
              checked={donor.mark.hidden ?? false}
              onChange={({ target }) => saveOverride({ hidden: target.checked })}
            />
            <Switch
              label="Off the web"
              withThumbIndicator={false}
              checked={donor.mark.offWeb ?? false}
              onChange={({ target }) => saveOverride({ offWeb: target.checked })}
            />
            <Switch
              label="Deceased"
              withThumbIndicator={false}
              checked={donor.deceased}
              onChange={({ target }) => saveOverride({ deceased: target.checked })}
            />
            {donor.partnerDeceased !== undefined && (
              <Switch
                label="Partner deceased"
                withThumbIndicator={false}
                checked={donor.partnerDeceased}
                onChange={({ target }) => saveOverride({ partnerDeceased: target.checked })}
              />
            )}
          </Group>
          <SimpleGrid cols={2} spacing="xs">
            <SaveOnBlurInput
              label="Show as"
              placeholder={donor.sourceName}
              value={donor.mark.name ?? ''}
              onSave={(name) => saveOverride({ name })}
            />
            <SaveOnBlurInput
              label="File under"
              placeholder={donor.filedUnder}
              value={donor.mark.sortKey ?? ''}
              onSave={(sortKey) => saveOverride({ sortKey })}
            />
          </SimpleGrid>

          <Title order={3} fz="lg" mt="xs">
            Where it shows, and why
          </Title>
          <ListMemberships donor={donor} rules={overview.rules} onPins={saveOverride} />
          <DonorPromises donor={donor} rules={overview.rules} />

          <Title order={3} fz="lg" mt="xs">
            Story, photos and video
          </Title>
          <SaveOnBlurInput
            label="Story"
            minRows={3}
            description={privacyNote(fieldsByKey.get('story'))}
            value={donor.fields.story ?? ''}
            onSave={(story) => saveOverride({ fields: { story } })}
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
                  <IconButton
                    small
                    icon={Trash2}
                    label={`Remove ${fieldLabel(field).toLowerCase()}`}
                    onClick={() => saveOverride({ fields: { [field]: '' } })}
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
              {privacyNote(fieldsByKey.get('photo'))}
            </Text>
          )}
          <DonorVideo
            donorKey={key}
            fields={donor.fields}
            noteOn={(name) => privacyNote(fieldsByKey.get(name))}
            onRemove={(fields) => saveOverride({ fields })}
          />
          <SimpleGrid cols={2} spacing="xs">
            {otherFields.map((name) => {
              const values = fieldsByKey.get(name)?.values ?? [];
              const value = fieldIn(donor.fields, name);
              const save = (next: string | null) => saveOverride({ fields: { [name]: next ?? '' } });
              return values.length > 0 ? (
                <Select key={name} label={fieldLabel(name)} data={values} value={value || null} onChange={save} />
              ) : (
                <SaveOnBlurInput
                  key={name}
                  label={fieldLabel(name)}
                  placeholder={DERIVED_FIELDS.includes(name) ? 'Worked out from their gifts' : ''}
                  value={value}
                  onSave={save}
                />
              );
            })}
          </SimpleGrid>

          {donor.gifts.some(({ cents }) => cents !== null) && (
            <>
              <Title order={3} fz="lg" mt="xs">
                Gifts: {formatAmount(donor.cents) || 'none counts'}
              </Title>
              <Table fz="sm">
                <Table.Tbody>
                  {donor.gifts.map(({ date, cents, fund, campaign, kind, hidden }, index) => (
                    <Table.Tr key={String(index)}>
                      <Table.Td>{date ? formatDay(date) : 'No date'}</Table.Td>
                      <Table.Td>
                        {[fund, campaign, kind && giftKinds[kind], hidden && 'Anonymous gift']
                          .filter(Boolean)
                          .join(' · ')}
                      </Table.Td>
                      <Table.Td ta="right">{formatAmount(cents)}</Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            </>
          )}
          <DonorLink donorKey={key} />
          <DonorActions donor={donor} onMerge={() => setMerging(true)} onGone={onClose} />
          {merging && <MergeDialog donor={donor} onClose={() => setMerging(false)} />}
        </Stack>
      )}
    </Drawer>
  );
}
