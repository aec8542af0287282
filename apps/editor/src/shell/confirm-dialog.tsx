import { Button, Group, Modal, Text } from '@mantine/core';
import type { JSX } from 'react';
import { create } from 'zustand';

interface Confirmation {
  title: string;
  text: string;
  /** What the button that says yes is called. */
  action: string;
  danger?: boolean;
}

interface Choice extends Confirmation {
  /** What a second way to go on is called. */
  alternative?: string;
}

type Answer = 'action' | 'alternative' | 'cancel';

const useConfirmation = create<{ pending?: Choice & { answer(answer: Answer): void } }>(() => ({}));

export function askToChoose(choice: Choice): Promise<Answer> {
  return new Promise<Answer>((answer) => useConfirmation.setState({ pending: { ...choice, answer } })).finally(() =>
    useConfirmation.setState({ pending: undefined }),
  );
}

export async function askToConfirm(confirmation: Confirmation): Promise<boolean> {
  return (await askToChoose(confirmation)) === 'action';
}

export function ConfirmDialog(): JSX.Element | null {
  const { pending } = useConfirmation();
  if (!pending) return null;
  return (
    <Modal opened onClose={() => pending.answer('cancel')} title={pending.title} zIndex={300}>
      <Text style={{ whiteSpace: 'pre-line' }}>{pending.text}</Text>
      <Group justify="end" mt="lg">
        <Button variant="default" data-autofocus onClick={() => pending.answer('cancel')}>
          Cancel
        </Button>
        {pending.alternative && (
          <Button variant="default" onClick={() => pending.answer('alternative')}>
            {pending.alternative}
          </Button>
        )}
        <Button color={pending.danger ? 'red' : undefined} onClick={() => pending.answer('action')}>
          {pending.action}
        </Button>
      </Group>
    </Modal>
  );
}
