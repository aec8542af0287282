import { Button, Group, Modal, Text } from '@mantine/core';
import type { JSX } from 'react';
import { create } from 'zustand';

interface Question {
  title: string;
  text: string;
  /** What the button that says yes is called. */
  action: string;
  danger?: boolean;
}

const useAsked = create<{ asked?: Question & { answer(yes: boolean): void } }>(() => ({}));

export function confirmed(question: Question): Promise<boolean> {
  return new Promise<boolean>((answer) => useAsked.setState({ asked: { ...question, answer } })).finally(() =>
    useAsked.setState({ asked: undefined }),
  );
}

export function Questions(): JSX.Element | null {
  const { asked } = useAsked();
  if (!asked) return null;
  return (
    <Modal opened onClose={() => asked.answer(false)} title={asked.title} zIndex={300}>
      <Text>{asked.text}</Text>
      <Group justify="end" mt="lg">
        <Button variant="default" data-autofocus onClick={() => asked.answer(false)}>
          Cancel
        </Button>
        <Button color={asked.danger ? 'red' : undefined} onClick={() => asked.answer(true)}>
          {asked.action}
        </Button>
      </Group>
    </Modal>
  );
}
