import {
  Alert,
  Button,
  Group,
  SegmentedControl,
  Select,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
  UnstyledButton,
} from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { ImagePlus } from 'lucide-react';
import { type JSX, useEffect, useRef, useState } from 'react';
import { fieldKey } from '#donors';
import { type DesignName, designNames, designs, endingsOf, type Starter } from '#protocol';
import { api, queries, sendFile } from '../api';
import { callDonorApi } from '../donors/donor-api';
import { pickFiles, useFileDrop } from '../shell/files';
import { showError } from '../shell/notify';
import { Preview } from './preview';
import type { DesignState, Next } from './steps';

type Draft = NonNullable<Starter['draft']>;

function DesignTile({ name, chosen, choose }: { name: DesignName; chosen: boolean; choose(): void }): JSX.Element {
  const { label, background, colors, align } = designs[name];
  return (
    <UnstyledButton
      className="tile design-tile"
      aria-pressed={chosen}
      ta={align}
      bg={background}
      c={colors.text}
      onClick={choose}
    >
      {label}
      <span style={{ background: colors.accent }} />
    </UnstyledButton>
  );
}

async function publish({ id, revision }: Draft, story: string): Promise<void> {
  const field = story && (await callDonorApi('overview', {})).fields.find(({ key }) => key === story);
  if (field) await callDonorApi('saveField', { ...field, public: true });
  await api('POST /canvases/:id/publish', { params: { id }, body: { revision } });
  await queries.invalidateQueries();
}

export function DesignStep({ step, next }: { step: DesignState; next: Next }): JSX.Element {
  const [wish, setWish] = useState(step.wish);
  const [settled] = useDebouncedValue(wish, 200);
  const draft = useRef(step.wish.draft);
  const set = (part: Partial<Starter>): void => setWish((before) => ({ ...before, ...part }));

  const saving = useMutation({
    // One at a time, since each builds on the revision that the last one made.
    scope: { id: 'starter' },
    async mutationFn(own: Starter) {
      draft.current = await api('POST /canvases/starter', { body: { ...own, draft: draft.current } });
      return { ...own, draft: draft.current };
    },
  });
  const { mutate: save, data: saved } = saving;
  useEffect(() => save(settled), [save, settled]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a finished save is worth keeping
  useEffect(() => saved && next({ ...step, wish: saved }), [saved]);

  const publishing = useMutation({
    scope: { id: 'starter' },
    mutationFn: () => publish(draft.current as Draft, wish.story),
    onSuccess: () => next({ at: 'published', canvas: draft.current?.id ?? '' }),
    onError: showError,
  });
  const logo = useMutation({
    mutationFn: (file: File) => sendFile('POST /media', file),
    onSuccess: ({ file }) => set({ logo: file }),
    onError: showError,
  });
  const takeLogo = ([file]: File[]): void => file && logo.mutate(file);

  return (
    <div {...useFileDrop(takeLogo, 'start-columns')}>
      <div>
        {draft.current ? <Preview id={draft.current.id} /> : <div className="start-preview" />}
        <Text size="sm" c="dimmed" mt={6}>
          This is the real thing: try a name, a letter or the search. All of it can be changed later.
        </Text>
      </div>
      <Stack gap="sm">
        <SimpleGrid cols={2} spacing="xs" role="group" aria-label="Design">
          {designNames.map((design) => (
            <DesignTile key={design} name={design} chosen={design === wish.design} choose={() => set({ design })} />
          ))}
        </SimpleGrid>
        <SegmentedControl
          aria-label="How the screen hangs"
          transitionDuration={0}
          data={['Landscape', 'Portrait']}
          value={wish.portrait ? 'Portrait' : 'Landscape'}
          onChange={(way) => set({ portrait: way === 'Portrait' })}
        />
        <TextInput
          label="Your organisation's name"
          maxLength={200}
          value={wish.organisation}
          onChange={({ target }) => set({ organisation: target.value })}
        />
        <Group gap="xs" grow>
          <Button
            variant="default"
            leftSection={<ImagePlus size={16} />}
            loading={logo.isPending}
            onClick={() => pickFiles(endingsOf('picture')).then(takeLogo)}
          >
            {wish.logo ? 'Change logo' : 'Add your logo'}
          </Button>
          {wish.logo && (
            <Button variant="default" onClick={() => set({ logo: undefined })}>
              No logo
            </Button>
          )}
        </Group>
        {step.fields.length > 0 && (
          <Select
            label="A touch on a name shows"
            description="A column that you choose becomes public when you publish."
            allowDeselect={false}
            data={[
              { value: '', label: 'A word of thanks' },
              ...new Map(
                step.fields.map((header) => [
                  fieldKey(header),
                  { value: fieldKey(header), label: `The column ${header}` },
                ]),
              ).values(),
            ]}
            value={wish.story}
            onChange={(story) => set({ story: story ?? '' })}
          />
        )}
        {saving.error && (
          <Alert color="red">
            {saving.error.message}
            <Button display="block" mt={8} size="xs" variant="default" onClick={() => save(settled)}>
              Try again
            </Button>
          </Alert>
        )}
        <Button
          size="md"
          disabled={saving.variables !== wish || !saving.isSuccess || logo.isPending}
          loading={publishing.isPending}
          onClick={() => publishing.mutate()}
        >
          Publish
        </Button>
      </Stack>
    </div>
  );
}
