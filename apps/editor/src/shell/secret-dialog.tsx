import { Button, Code, CopyButton, Group, Modal, Text } from '@mantine/core';
import type { JSX } from 'react';

export interface Secret {
  title: string;
  text: string;
  value: string;
}

/** Shows what cannot be had a second time. */
export function SecretDialog({
  secret: { title, text, value },
  onClose,
}: {
  secret: Secret;
  onClose(): void;
}): JSX.Element {
  return (
    <Modal opened onClose={onClose} title={title} size={560} closeOnClickOutside={false}>
      <Text mb="sm">{text}</Text>
      <Code block style={{ userSelect: 'all', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {value}
      </Code>
      <Group justify="end" mt="md" gap="xs">
        {navigator.clipboard && (
          <CopyButton value={value}>
            {({ copied, copy }) => (
              <Button variant="default" onClick={copy}>
                {copied ? 'Copied' : 'Copy'}
              </Button>
            )}
          </CopyButton>
        )}
        <Button onClick={onClose}>Done</Button>
      </Group>
    </Modal>
  );
}
