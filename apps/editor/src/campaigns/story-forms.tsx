import { Group, NumberInput, Select, Text, Textarea, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import { type Campaign, detailsOf, publicTextsOf, todayIn } from '#donors';
import { endingsOf, PHOTO_FOLDER } from '#protocol';
import { apiUrl, sendFile } from '../api';
import { pickFiles } from '../shell/files';
import { EditableList } from './editable-list';
import { languageChoices } from './languages';
import { PartDialog, type PartFormProps } from './part-dialog';

export const pictureUrl = (file: string): string =>
  apiUrl('GET /campaigns/picture/:file', { params: { file: file.slice(PHOTO_FOLDER.length) } });

const addPicture = (): Promise<Campaign['pictures'][number]> =>
  pickFiles(endingsOf('picture')).then(async ([file]) => ({
    ...(await sendFile('POST /campaigns/picture', file as File)),
    alt: '',
  }));

export function StoryForm({ campaign, onClose }: PartFormProps): JSX.Element {
  const initial = { story: campaign.story, pictures: campaign.pictures };
  return (
    <PartDialog title="Story and pictures" campaign={campaign} initial={initial} onClose={onClose}>
      {({ story, pictures }, set) => (
        <>
          <Textarea
            label="Story"
            description="Why it matters. A wall shows a paragraph at a time, so leave an empty line after 80 words at most."
            rows={6}
            maxLength={10_000}
            data-autofocus
            value={story}
            onChange={({ target }) => set({ story: target.value })}
          />
          <EditableList
            noun="picture"
            max={6}
            ordered
            items={pictures}
            onChange={(next) => set({ pictures: next })}
            add={addPicture}
            fields={({ file, alt }, change, caption) => (
              <>
                <img src={pictureUrl(file)} alt="" width={96} height={54} />
                <TextInput
                  {...caption('What it shows, for those who cannot see it')}
                  flex={1}
                  maxLength={200}
                  value={alt}
                  onChange={({ target }) => change({ alt: target.value })}
                />
              </>
            )}
          />
        </>
      )}
    </PartDialog>
  );
}

/** With `adding`, it opens on a new update. The newest stand first here, though they are stored last. */
export function UpdatesForm({ campaign, adding, onClose }: PartFormProps & { adding?: boolean }): JSX.Element {
  const blank = { day: todayIn(campaign.timeZone, Date.now()), text: '' };
  const initial = {
    updates: [...campaign.updates, ...(adding ? [blank] : [])],
    remindAfterDays: campaign.remindAfterDays,
  };
  return (
    <PartDialog title="Updates" campaign={campaign} initial={initial} onClose={onClose}>
      {({ updates, remindAfterDays }, set) => (
        <>
          <EditableList
            noun="update"
            max={200}
            newestFirst
            items={updates}
            onChange={(next) => set({ updates: next })}
            add={() => blank}
            fields={({ day, text }, change, caption) => (
              <Group flex={1} gap="xs" align="start" wrap="nowrap">
                <TextInput
                  {...caption('Day')}
                  type="date"
                  required
                  value={day}
                  onChange={({ target }) => change({ day: target.value })}
                />
                <Textarea
                  {...caption('What has happened')}
                  rows={2}
                  flex={1}
                  required
                  maxLength={2_000}
                  autoFocus={text === ''}
                  data-autofocus={text === '' || undefined}
                  value={text}
                  onChange={({ target }) => change({ text: target.value })}
                />
              </Group>
            )}
          />
          <NumberInput
            label="Remind us after this many days without an update"
            placeholder="Never"
            styles={{ wrapper: { width: 100 } }}
            allowDecimal={false}
            allowNegative={false}
            max={3_650}
            value={remindAfterDays || ''}
            onChange={(days) => set({ remindAfterDays: Number(days) })}
          />
        </>
      )}
    </PartDialog>
  );
}

export function TranslationsForm({ campaign, all, onClose }: PartFormProps): JSX.Element {
  const choices = languageChoices(campaign.languages);
  const [language, setLanguage] = useState(campaign.translations[0]?.language ?? choices[1]?.value ?? 'es');
  const originals = publicTextsOf(detailsOf(all, campaign));
  const initial = { translations: campaign.translations.filter(({ original }) => originals.includes(original)) };
  return (
    <PartDialog title="Translations" size={960} campaign={campaign} initial={initial} onClose={onClose}>
      {({ translations }, set) => (
        <>
          <Group align="end">
            <Select
              label="Into"
              allowDeselect={false}
              data={choices}
              value={language}
              onChange={(next) => setLanguage(next ?? language)}
            />
            <Text size="sm" c="dimmed" flex={1}>
              Phones and walls in that language show these. Words that you leave out, or change later, show as they were
              written.
            </Text>
          </Group>
          {originals.map((original) => {
            const own = translations.find((one) => one.language === language && one.original === original);
            const others = translations.filter((one) => one !== own);
            return (
              <Group key={original} grow align="start">
                <Text size="sm" pt={7} dir="auto" style={{ whiteSpace: 'pre-line' }}>
                  {original}
                </Text>
                <Textarea
                  aria-label={`Translation of ${original.slice(0, 80)}`}
                  autosize
                  minRows={Math.min(8, Math.ceil(original.length / 60))}
                  dir="auto"
                  lang={language}
                  maxLength={10_000}
                  value={own?.text ?? ''}
                  onChange={({ target: { value: text } }) =>
                    set({ translations: text.trim() ? [...others, { language, original, text }] : others })
                  }
                />
              </Group>
            );
          })}
        </>
      )}
    </PartDialog>
  );
}
