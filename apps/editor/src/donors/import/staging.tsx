import { Button, Group, Modal, Textarea } from '@mantine/core';
import { type JSX, useState } from 'react';
import { sendFile } from '../../api';
import { withProgress } from '../../shell/notify';

/** Returns the id of its batch. */
export async function stageFile(file: File): Promise<string> {
  const { id } = await withProgress(`Reading ${file.name}`, (progress) =>
    sendFile<{ id: string }>('/donors/stage', file, progress),
  );
  return id;
}

export function PasteCells({ take, onClose }: { take(file: File): void; onClose(): void }): JSX.Element {
  const [text, setText] = useState('');
  return (
    <Modal opened onClose={onClose} title="Paste cells" size="lg">
      <Textarea
        label="Cells from a spreadsheet, with their header; or a name a line"
        rows={12}
        data-autofocus
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Group justify="end" mt="md">
        <Button disabled={!text.trim()} onClick={() => take(new File([text], 'Pasted cells'))}>
          Continue
        </Button>
      </Group>
    </Modal>
  );
}
