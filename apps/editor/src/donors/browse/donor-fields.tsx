import { Anchor, Button, Group, Select, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { ImagePlus, Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { AMOUNT_FIELD, DECEASED_FIELD, DERIVED_FIELDS, type Field, fieldIn } from '#donors';
import { type DonorDetail, endingsOf, PHOTO_FOLDER, photoFields, videoFields } from '#protocol';
import { sendFile } from '../../api';
import { pickFiles } from '../../shell/files';
import { IconButton } from '../../shell/icon-button';
import { showError, withProgress } from '../../shell/notify';
import { fieldLabel, refreshDonors, type SaveOverride, thumbnailUrl } from '../donor-api';
import { setPublic } from '../field-list';
import { DonorVideo } from './donor-video';
import { SaveOnBlurInput } from './save-on-blur-input';

const freeSlotOf = ({ fields }: DonorDetail): string | undefined => photoFields.find((field) => !fields[field]);

export function addPhoto(donor: DonorDetail, [file]: File[]): void {
  const field = freeSlotOf(donor);
  if (!file) return;
  if (!field) showError(new Error(`A donor can have ${photoFields.length} photos. Remove one first.`));
  else
    withProgress(`Adding ${file.name}`, (progress) =>
      sendFile('POST /donors/photo', file, progress, { key: donor.key, field }),
    ).then(refreshDonors, showError);
}

interface DonorFieldsProps {
  donor: DonorDetail;
  fields: Field[];
  save: SaveOverride;
}

/** A donor's story, photos, video and other fields. */
export function DonorFields({ donor, fields, save }: DonorFieldsProps): JSX.Element {
  const privacyNote = (field: Field | undefined): JSX.Element | undefined =>
    field && !field.public && !donor.sample ? (
      <>
        Private, so no canvas can show it.{' '}
        <Anchor component="button" fz="inherit" underline="always" onClick={() => setPublic(field, true)}>
          Make it public
        </Anchor>
      </>
    ) : undefined;
  const fieldsByKey = new Map(fields.map((field) => [field.key, field]));
  const otherFields = [...new Set([...fieldsByKey.keys(), ...Object.keys(donor.fields ?? {})])].filter(
    (name) => ![...photoFields, ...videoFields, 'story', AMOUNT_FIELD, DECEASED_FIELD].includes(name),
  );

  return (
    <>
      <Title order={3} fz="lg" mt="xs">
        Story, photos and video
      </Title>
      <SaveOnBlurInput
        label="Story"
        minRows={3}
        description={privacyNote(fieldsByKey.get('story'))}
        value={donor.fields.story ?? ''}
        onSave={(story) => save({ fields: { story } })}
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
                onClick={() => save({ fields: { [field]: '' } })}
              />
            </Stack>
          ))}
        {freeSlotOf(donor) && (
          <Button
            variant="default"
            leftSection={<ImagePlus size={16} />}
            onClick={() => pickFiles(endingsOf('picture')).then((files) => addPhoto(donor, files))}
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
        donorKey={donor.key}
        fields={donor.fields}
        noteOn={(name) => privacyNote(fieldsByKey.get(name))}
        onRemove={(cleared) => save({ fields: cleared })}
      />
      <SimpleGrid cols={2} spacing="xs">
        {otherFields.map((name) => {
          const values = fieldsByKey.get(name)?.values ?? [];
          const value = fieldIn(donor.fields, name);
          const saveValue = (next: string | null) => save({ fields: { [name]: next ?? '' } });
          return values.length > 0 ? (
            <Select key={name} label={fieldLabel(name)} data={values} value={value || null} onChange={saveValue} />
          ) : (
            <SaveOnBlurInput
              key={name}
              label={fieldLabel(name)}
              placeholder={DERIVED_FIELDS.includes(name) ? 'Worked out from their gifts' : ''}
              value={value}
              onSave={saveValue}
            />
          );
        })}
      </SimpleGrid>
    </>
  );
}
