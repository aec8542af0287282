import { Button, Group, Modal, Textarea } from '@mantine/core';
import { type JSX, useState } from 'react';

interface PasteDialogProps {
  title: string;
  /** What its button is called. */
  action: string;
  take(text: string): void;
  onClose(): void;
}

export function PasteDialog({ title, action, take, onClose }: PasteDialogProps): JSX.Element {
  const [text, setText] = useState('');
  return (
    <Modal opened onClose={onClose} title={title} size="lg">
      <Textarea
        label="Cells from a spreadsheet, with their header; or a name a line"
        rows={12}
        data-autofocus
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Group justify="end" mt="md">
        <Button disabled={!text.trim()} onClick={() => take(text)}>
          {action}
        </Button>
      </Group>
    </Modal>
  );
}
