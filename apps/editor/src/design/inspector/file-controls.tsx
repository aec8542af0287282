import { Button, Group, Modal, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { FolderOpen } from 'lucide-react';
import { type JSX, useContext, useState } from 'react';
import { endingsOf, fileKindOf, storedPath } from '#protocol';
import { type AddressKind, type DonorSource, fieldOf } from '#widgets';
import { pickFiles, useFileDrop } from '../../shell/files';
import { Tool } from '../../shell/tool';
import { counted } from '../../shell/words';
import { storedUrl } from '../draft';
import { Library } from '../panels/library';
import { useSession } from '../session';
import { kindsFor, namesFile, uploadAll } from '../uploads';
import { type ControlProps, Offers } from './control';
import { TemplateInput } from './template-input';

export function AddressControl({ id, label, schema, value = '', onChange }: ControlProps<string>): JSX.Element {
  const { of, variables } = fieldOf(schema) as { of: AddressKind; variables: boolean };
  const offers = useContext(Offers);
  const stored = useSession(({ content: { files } }) => files[storedPath(files, value) ?? '']);
  const [picking, setPicking] = useState(false);
  const drop = useFileDrop(
    (files) => uploadAll(files.slice(0, 1)).then(([file]) => file && onChange(file.path)),
    'address',
  );
  const field = { id, placeholder: 'A file or a web address', value };
  return (
    <div {...drop}>
      {stored && fileKindOf(stored) === 'picture' && <img src={storedUrl(stored)} alt="" />}
      {variables ? (
        <TemplateInput {...field} offers={offers} onChange={onChange} />
      ) : (
        <TextInput {...field} size="xs" onChange={({ target }) => onChange(target.value)} />
      )}
      <Tool icon={FolderOpen} label={`Choose a file for ${label.toLowerCase()}`} onClick={() => setPicking(true)} />
      <Modal opened={picking} onClose={() => setPicking(false)} title="Choose a file" size="lg">
        <Library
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
  );
}

export function DonorsControl({ value, onChange }: ControlProps<DonorSource>): JSX.Element {
  const found = useSession(({ review }) => review?.sources.find(({ source }) => source === JSON.stringify(value)));
  const [pasted, setPasted] = useState<string>();
  const take = (files: File[]): Promise<void> =>
    uploadAll(files.slice(0, 1)).then(([file]) => {
      if (file?.kind !== 'table') return;
      onChange(file.path === value?.file ? value : { file: file.path });
      setPasted(undefined);
    });
  const drop = useFileDrop(take, 'donors');

  return (
    <Stack {...drop} gap={6}>
      <Text size="xs" c={value ? undefined : 'dimmed'}>
        {value ? <b>{value.file}</b> : 'Drop a CSV here.'}
        {found && ` ${counted(found.names, 'name')}${found.anonymous > 0 ? `, and ${found.anonymous} anonymous` : ''}`}
      </Text>
      <Group gap={6} grow>
        <Button size="compact-xs" h={26} variant="default" onClick={() => pickFiles(endingsOf('table')).then(take)}>
          Choose a file
        </Button>
        <Button size="compact-xs" h={26} variant="default" onClick={() => setPasted('')}>
          Paste names
        </Button>
      </Group>
      {value && (
        <TextInput
          size="xs"
          aria-label="Name column"
          placeholder="Name column, if the wrong one shows"
          value={value.nameColumn ?? ''}
          onChange={({ target }) => onChange({ file: value.file, ...(target.value && { nameColumn: target.value }) })}
        />
      )}
      <Modal opened={pasted !== undefined} onClose={() => setPasted(undefined)} title="Paste names">
        <Textarea
          label="A name a line, or cells from a spreadsheet"
          rows={12}
          data-autofocus
          value={pasted ?? ''}
          onChange={({ target }) => setPasted(target.value)}
        />
        <Group justify="end" mt="md">
          <Button disabled={!pasted?.trim()} onClick={() => take([namesFile(pasted ?? '')])}>
            Use these names
          </Button>
        </Group>
      </Modal>
    </Stack>
  );
}
