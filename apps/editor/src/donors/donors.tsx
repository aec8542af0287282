import './donors.css';
import { Button, Group, Modal, Tabs, Textarea } from '@mantine/core';
import { ClipboardPaste, Upload } from 'lucide-react';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { endingsOf, fileKindOf, type Overview } from '#protocol';
import { sendFile } from '../api';
import { pickFiles, useFileDrop } from '../shell/files';
import { complain, withProgress } from '../shell/notify';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import { FieldList } from './field-list';
import { Lists } from './lists/lists';
import { useOffice } from './office';
import { People } from './people/people';
import { addPhotos } from './people/photos';
import { ProofSheet } from './proof/proof-sheet';
import { Sources } from './sources';

const parts: Record<string, [label: string, part: (props: { overview: Overview }) => JSX.Element]> = {
  people: ['Donors', People],
  lists: ['Lists and levels', Lists],
  fields: ['Fields', FieldList],
  sources: ['Sources', Sources],
  proof: ['Proof sheet', ProofSheet],
};

export function Donors({ part }: { part: string }): JSX.Element {
  const { data: overview, error } = useOffice('overview', {});
  const [, go] = useLocation();
  const [pasted, setPasted] = useState<string>();
  const current = Object.hasOwn(parts, part) ? part : 'people';
  const drop = useFileDrop((files) =>
    files.every(({ name }) => fileKindOf(name) === 'picture') ? addPhotos(files) : stage(files),
  );

  function stage([file]: File[]): void {
    if (!file) return;
    withProgress(`Reading ${file.name}`, (progress) => sendFile<{ id: string }>('/donors/stage', file, progress)).then(
      ({ id }) => go(`/donors/import/${id}`),
      complain,
    );
  }

  const actions = (
    <>
      <Button variant="default" leftSection={<ClipboardPaste size={16} />} onClick={() => setPasted('')}>
        Paste cells
      </Button>
      <Button leftSection={<Upload size={16} />} onClick={() => pickFiles(endingsOf('table')).then(stage)}>
        Import a file
      </Button>
    </>
  );
  return (
    <div {...drop} style={{ minHeight: '100vh' }}>
      <Shell title="Donors" actions={actions}>
        <Tabs value={current} onChange={(next) => go(`/donors/${next}`)} keepMounted={false}>
          <Tabs.List mb="sm" className="screen-only">
            {Object.entries(parts).map(([name, [label]]) => (
              <Tabs.Tab key={name} value={name}>
                {label}
                {name === 'sources' && overview?.batches.length ? ` (${overview.batches.length} waiting)` : ''}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          {Object.entries(parts).map(([name, [, Part]]) => (
            <Tabs.Panel key={name} value={name}>
              {overview ? <Part overview={overview} /> : <Waiting error={error} />}
            </Tabs.Panel>
          ))}
        </Tabs>
      </Shell>
      <Modal opened={pasted !== undefined} onClose={() => setPasted(undefined)} title="Paste cells" size="lg">
        <Textarea
          label="Cells from a spreadsheet, with their header; or a name a line"
          rows={12}
          data-autofocus
          value={pasted ?? ''}
          onChange={({ target }) => setPasted(target.value)}
        />
        <Group justify="end" mt="md">
          <Button disabled={!pasted?.trim()} onClick={() => stage([new File([pasted ?? ''], 'Pasted cells')])}>
            Continue
          </Button>
        </Group>
      </Modal>
    </div>
  );
}
