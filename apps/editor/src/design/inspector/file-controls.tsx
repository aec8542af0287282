import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import equal from 'fast-deep-equal';
import { FolderOpen } from 'lucide-react';
import { type JSX, useContext, useState } from 'react';
import { endingsOf, fileKindOf, storedPath } from '#protocol';
import { type AddressKind, type DonorSource, fieldOf } from '#widgets';
import { pickFiles, useFileDrop } from '../../shell/files';
import { pluralize } from '../../shell/format';
import { IconButton } from '../../shell/icon-button';
import { PasteDialog } from '../../shell/paste-dialog';
import { storedMediaUrl } from '../draft';
import { MediaLibrary } from '../panels/media-library';
import { useSession } from '../session';
import { kindsFor, listNameOf, pastedNamesFile, uploadAll, withoutPdfs } from '../uploads';
import { AvailableVariablesContext, type ControlProps } from './control';
import { SourceQuestions } from './source-questions';
import { StoredListSelect } from './stored-lists';
import { TemplateInput } from './template-input';

export function AddressControl({
  id,
  label,
  schema,
  value = '',
  placeholder = 'A file or a web address',
  onChange,
}: ControlProps<string>): JSX.Element {
  const { of, variables } = fieldOf(schema) as { of: AddressKind; variables: boolean };
  const available = useContext(AvailableVariablesContext);
  const stored = useSession(({ content: { files } }) => files[storedPath(files, value) ?? '']);
  const [picking, setPicking] = useState(false);
  const drop = useFileDrop(
    (files) => uploadAll(files.slice(0, 1)).then(([file]) => file && onChange(file.path)),
    'address',
  );
  const field = { id, placeholder, value };
  const own = variables && value === '' && available.find(({ key }) => key === label.toLowerCase())?.key;
  return (
    <>
      <div {...drop}>
        {stored && fileKindOf(stored) === 'picture' && <img src={storedMediaUrl(stored)} alt="" />}
        {variables ? (
          <TemplateInput {...field} variables={available} onChange={onChange} />
        ) : (
          <TextInput {...field} size="xs" onChange={({ target }) => onChange(target.value)} />
        )}
        <IconButton
          icon={FolderOpen}
          label={`Choose a file for ${label.toLowerCase()}`}
          onClick={() => setPicking(true)}
        />
        <Modal opened={picking} onClose={() => setPicking(false)} title="Choose a file" size="lg">
          <MediaLibrary
            kinds={kindsFor[of]}
            columns={4}
            picking
            onChoose={({ path }) => {
              onChange(path);
              setPicking(false);
            }}
          />
        </Modal>
      </div>
      {own && (
        <Button size="compact-xs" variant="light" mr="auto" onClick={() => onChange(`\${${own}}`)}>
          Use each donor’s {own}
        </Button>
      )}
    </>
  );
}

export function DonorsControl({ value, onChange }: ControlProps<DonorSource>): JSX.Element {
  const summary = useSession(({ review }) =>
    review?.sources.find(({ source }) => equal(JSON.parse(source), JSON.parse(JSON.stringify(value ?? null)))),
  );
  const [pasting, setPasting] = useState(false);
  const addFiles = (files: File[]): Promise<void> =>
    uploadAll(withoutPdfs(files.slice(0, 1))).then(([file]) => {
      if (file?.kind !== 'table') return;
      onChange(file.path === value?.file ? value : { file: file.path }, { text: listNameOf(file.path) });
      setPasting(false);
    });
  const drop = useFileDrop(addFiles, 'donors');
  const optional = (key: 'nameColumn' | 'sheet', label: string): JSX.Element => (
    <TextInput
      size="xs"
      aria-label={label}
      placeholder={`${label}, if not the usual`}
      value={value?.[key] ?? ''}
      onChange={({ target }) => onChange({ ...value, [key]: target.value || undefined })}
    />
  );

  return (
    <Stack {...drop} gap={6}>
      <Text size="xs" c={value ? undefined : 'dimmed'}>
        {value ? (
          <b>{value.file ?? (value.url && 'A web address:')}</b>
        ) : (
          'Choose a stored list, or drop a spreadsheet here.'
        )}
        {summary &&
          ` ${pluralize(summary.names, 'name')}${summary.anonymous > 0 ? `, and ${summary.anonymous} anonymous` : ''}`}
      </Text>
      <StoredListSelect value={value?.list} onChange={(list, name) => onChange({ list }, name)} />
      <Group gap={6} grow>
        <Button size="compact-xs" h={26} variant="default" onClick={() => pickFiles(endingsOf('table')).then(addFiles)}>
          Choose a file
        </Button>
        <Button size="compact-xs" h={26} variant="default" onClick={() => setPasting(true)}>
          Paste names
        </Button>
      </Group>
      {value?.file && (
        <Group gap={6} grow>
          {optional('nameColumn', 'Name column')}
          {/\.(xls[xm]?|ods)$/i.test(value.file) && optional('sheet', 'Sheet')}
        </Group>
      )}
      {value && summary && <SourceQuestions source={value} questions={summary.questions} onChange={onChange} />}
      {pasting && (
        <PasteDialog
          title="Paste names"
          action="Use these names"
          take={(text) => addFiles([pastedNamesFile(text)])}
          onClose={() => setPasting(false)}
        />
      )}
    </Stack>
  );
}
