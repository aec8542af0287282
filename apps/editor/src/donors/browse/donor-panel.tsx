import { Alert, Drawer, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { Overview } from '#protocol';
import { useFileDrop } from '../../shell/files';
import { showError } from '../../shell/notify';
import { changeDonors, describeSources, type SaveOverride, useDonorQuery } from '../donor-api';
import { MergeDialog } from '../duplicates/merge-dialog';
import { DonorLink } from '../links/donor-link';
import { DonorPromises } from '../promises/donor-promises';
import { DonorActions } from './donor-actions';
import { addPhoto, DonorFields } from './donor-fields';
import { DonorGifts } from './donor-gifts';
import { DonorStatus } from './donor-status';
import { addVideoFiles } from './donor-video';
import { ListMemberships } from './list-memberships';
import { isVideoFile } from './photos';
import { SaveOnBlurInput } from './save-on-blur-input';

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
  const saveOverride: SaveOverride = (override) => changeDonors('mark', { key, mark: override }).catch(showError);
  const drop = useFileDrop((files) =>
    files.some(({ name }) => isVideoFile(name)) ? addVideoFiles(key, files) : donor && addPhoto(donor, files),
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
          <DonorStatus donor={donor} save={saveOverride} />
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

          <DonorFields donor={donor} fields={overview.fields} save={saveOverride} />
          <DonorGifts donor={donor} />
          <DonorLink donorKey={key} />
          <DonorActions donor={donor} onMerge={() => setMerging(true)} onGone={onClose} />
          {merging && <MergeDialog donor={donor} onClose={() => setMerging(false)} />}
        </Stack>
      )}
    </Drawer>
  );
}
