import { Button, Group, Modal, Select, Table, Text, Textarea } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { englishNameOf, languagesOf, textsOf, translationOf, valueAtPath } from '#canvas';
import { nativeNameOf } from '#donors';
import { IconButton } from '../shell/icon-button';
import { addLanguageSwitch } from './changes/navigation';
import { addLanguage, removeLanguage, translate } from './changes/translations';
import { pageName } from './names';
import { addAndSelect, edit, useSession } from './session';

const OFFERED_LANGUAGES =
  'am ar bn cs cy da de el en es fa fi fr ga he hi ht hu id it ja km ko mi nb nl pa pl pt ro ru so sv sw ta th tl tr uk ur vi yi zh-Hans zh-Hant'.split(
    ' ',
  );

/** Every text of the canvas, with its translations beside it. */
export function Languages({ onClose }: { onClose(): void }): JSX.Element {
  const canvas = useSession(({ content }) => content.canvas);
  const [own, ...others] = languagesOf(canvas) as [string, ...string[]];
  const rows = canvas.pages.flatMap((page) =>
    page.widgets.flatMap((widget) => textsOf(widget).map((text) => ({ page, id: widget.id, ...text }))),
  );
  const offered = OFFERED_LANGUAGES.filter((language) => !others.includes(language) && language !== own.split('-')[0])
    .map((value) => ({ value, label: `${englishNameOf(value)} · ${nativeNameOf(value)}` }))
    .sort((a, b) => a.label.localeCompare(b.label));

  function addSwitch(): void {
    addAndSelect((content, page) => addLanguageSwitch(content.canvas, page));
    onClose();
  }

  return (
    <Modal opened onClose={onClose} title="Languages" size={Math.min(1_240, 620 + 300 * others.length)}>
      <Group justify="space-between" mb="sm">
        <Select
          // It would keep the name of the language that has just been added.
          key={others.length}
          aria-label="Add a language"
          placeholder="Add a language"
          searchable
          data={offered}
          value={null}
          onChange={(language) => language && edit((content) => addLanguage(content.canvas, language))}
        />
        <Button variant="light" disabled={others.length === 0} onClick={addSwitch}>
          Add a switch to this page
        </Button>
      </Group>
      {others.length === 0 ? (
        <Text size="sm" c="dimmed">
          This canvas is in {englishNameOf(own)}. Add a language to write its texts side by side. Donors' names are
          never translated.
        </Text>
      ) : (
        <Table.ScrollContainer minWidth={130 + 240 * (others.length + 1)} maxHeight="60vh" type="native">
          <Table layout="fixed" stickyHeader verticalSpacing={4}>
            <Table.Thead>
              <Table.Tr>
                <Table.Th w={130}>Page</Table.Th>
                <Table.Th>{englishNameOf(own)}</Table.Th>
                {others.map((language) => (
                  <Table.Th key={language}>
                    <Group justify="space-between" wrap="nowrap">
                      {englishNameOf(language)}
                      <IconButton
                        small
                        icon={Trash2}
                        label={`Remove ${englishNameOf(language)}`}
                        onClick={() => edit((content) => removeLanguage(content.canvas, language))}
                      />
                    </Group>
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.map(({ page, id, path, text }, index) => (
                <Table.Tr key={[id, ...path].join()}>
                  <Table.Td c="dimmed">{rows[index - 1]?.page === page ? '' : pageName(page)}</Table.Td>
                  <Table.Td style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>{text}</Table.Td>
                  {others.map((language) => (
                    <Table.Td key={language}>
                      <Textarea
                        autosize
                        size="sm"
                        dir="auto"
                        lang={language}
                        aria-label={`${text} in ${englishNameOf(language)}`}
                        placeholder="Not translated"
                        value={String(valueAtPath(translationOf(canvas, language, id), path) ?? '')}
                        onChange={({ target }) =>
                          edit((content) => translate(content.canvas, language, id, path, target.value), {
                            mergeKey: [language, id, ...path].join(),
                          })
                        }
                      />
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Table.ScrollContainer>
      )}
    </Modal>
  );
}
