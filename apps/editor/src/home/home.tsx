import { Button, SimpleGrid, Text } from '@mantine/core';
import { Plus, Upload, WandSparkles } from 'lucide-react';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { fileKindOf, type Home as HomeData } from '#protocol';
import { useRight } from '../access/use-access';
import { sendFile, useApi } from '../api';
import { stageFile } from '../donors/import/staging';
import { pickFiles, useFileDrop } from '../shell/files';
import { complain, withProgress } from '../shell/notify';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import type { Step } from '../start/steps';
import { CanvasCard } from './canvas-card';
import { FileNotice } from './file-notice';
import { Invitation } from './invitation';
import { NewCanvas } from './new-canvas';
import { useFreshThumbnails } from './thumbnails';

export function Home(): JSX.Element {
  const { data, error } = useApi<HomeData>('/canvases');
  const [, go] = useLocation();
  const [creating, setCreating] = useState(false);
  const designs = useRight('design');
  const guides = useRight('donors') && designs;
  const drop = useFileDrop(([file]) => {
    if (!file || !guides || fileKindOf(file.name) !== 'table') return importZip(file ? [file] : []);
    stageFile(file).then((batch) => go('/start', { state: { at: 'levels', batch } satisfies Step }), complain);
  });
  useFreshThumbnails(designs ? data?.canvases : undefined);

  function importZip([file]: File[]): void {
    if (!file) return;
    withProgress(`Importing ${file.name}`, (progress) =>
      sendFile<{ id: string }>('/canvases/import', file, progress),
    ).then(({ id }) => go(`/canvases/${id}`), complain);
  }

  const actions = (
    <>
      <Button variant="default" leftSection={<Upload size={16} />} onClick={() => pickFiles(['zip']).then(importZip)}>
        Import a zip
      </Button>
      {guides && (
        <Button variant="default" leftSection={<WandSparkles size={16} />} onClick={() => go('/start')}>
          Guided start
        </Button>
      )}
      <Button leftSection={<Plus size={16} />} onClick={() => setCreating(true)}>
        New canvas
      </Button>
    </>
  );
  return (
    <Shell title="Canvases" actions={designs && actions}>
      {data ? (
        <div {...drop}>
          {data.file && <FileNotice file={data.file} />}
          {guides && <Invitation />}
          <SimpleGrid cols={{ base: 1, xs: 2, md: 3 }} spacing="lg">
            {data.canvases.map((canvas) => (
              <CanvasCard
                key={canvas.id}
                canvas={canvas}
                playing={canvas.id === data.playing}
                assigned={data.assigned.includes(canvas.id)}
              />
            ))}
          </SimpleGrid>
          {data.canvases.length === 0 && (
            <Text c="dimmed">There are no canvases yet. Start a blank one, or one from a template.</Text>
          )}
          {creating && <NewCanvas templates={data.templates} onClose={() => setCreating(false)} />}
        </div>
      ) : (
        <Waiting error={error} />
      )}
    </Shell>
  );
}
