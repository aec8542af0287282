import './donors.css';
import { Button } from '@mantine/core';
import { ClipboardPaste, Upload } from 'lucide-react';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { endingsOf, fileKindOf, type Overview } from '#protocol';
import { pickFiles, useFileDrop } from '../shell/files';
import { complain } from '../shell/notify';
import { Parts } from '../shell/parts';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import { FieldList } from './field-list';
import { PasteCells, stageFile } from './import/staging';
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
  const [pasting, setPasting] = useState(false);

  const drop = useFileDrop((files) =>
    files.every(({ name }) => fileKindOf(name) === 'picture') ? addPhotos(files) : stage(files),
  );

  function stage([file]: File[]): void {
    if (file) stageFile(file).then((id) => go(`/donors/import/${id}`), complain);
  }

  const actions = (
    <>
      <Button variant="default" leftSection={<ClipboardPaste size={16} />} onClick={() => setPasting(true)}>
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
        {overview ? (
          <Parts
            base="/donors"
            part={part}
            parts={Object.entries(parts).map(([name, [label, Part]]) => [
              name,
              name === 'sources' && overview.batches.length > 0
                ? `${label} (${overview.batches.length} waiting)`
                : label,
              <Part key={name} overview={overview} />,
            ])}
          />
        ) : (
          <Waiting error={error} />
        )}
      </Shell>
      {pasting && <PasteCells take={(file) => stage([file])} onClose={() => setPasting(false)} />}
    </div>
  );
}
