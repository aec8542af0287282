import { Alert, Button, Group, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { ClipboardPaste, FileSpreadsheet, Upload } from 'lucide-react';
import { type JSX, useState } from 'react';
import { endingsOf } from '#protocol';
import { PasteCells, stageFile } from '../donors/import/staging';
import { pickFiles, useFileDrop } from '../shell/files';
import type { Next } from './steps';

export function FileStep({ next }: { next: Next }): JSX.Element {
  const [pasting, setPasting] = useState(false);
  const { mutate, error, isPending } = useMutation({
    mutationFn: (file: File) => stageFile(file),
    onSuccess: (batch) => next({ at: 'levels', batch }),
    onSettled: () => setPasting(false),
  });
  const take = ([file]: File[]): void => file && mutate(file);
  return (
    <div {...useFileDrop(take, 'start-card')}>
      <FileSpreadsheet size={44} strokeWidth={1.2} />
      <Title order={2}>Drop your donor spreadsheet here</Title>
      <Text c="dimmed" maw={520}>
        An Excel, CSV, OpenDocument or Word file, just as it is. Headings, totals and extra columns do no harm. Amounts
        and anonymous donors stay off the wall, and Laurel asks where it is in doubt.
      </Text>
      <Group gap="xs" mt="xs">
        <Button
          leftSection={<Upload size={16} />}
          loading={isPending}
          onClick={() => pickFiles(endingsOf('table')).then(take)}
        >
          Choose a file
        </Button>
        <Button variant="default" leftSection={<ClipboardPaste size={16} />} onClick={() => setPasting(true)}>
          Paste cells
        </Button>
      </Group>
      {error && <Alert color="red">{error.message}</Alert>}
      {pasting && <PasteCells take={mutate} onClose={() => setPasting(false)} />}
    </div>
  );
}
