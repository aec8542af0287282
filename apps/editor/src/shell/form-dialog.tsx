import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { JSX, ReactNode } from 'react';
import { queries } from '../api';

interface FormDialogProps<Result> {
  title: string;
  /** What its button is called. */
  action: string;
  size?: number;
  submit(): Promise<Result>;
  onClose(): void;
  /** Takes the place of `onClose` once the form has been accepted. */
  onDone?(result: Result): void;
  children: ReactNode;
}

/** A form that stays open, with the reason, if the server refuses it. */
export function FormDialog<Result>({
  title,
  action,
  size = 520,
  submit,
  onClose,
  onDone,
  children,
}: FormDialogProps<Result>): JSX.Element {
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => submit().then((result) => queries.invalidateQueries().then(() => result)),
    onSuccess: onDone ?? onClose,
  });
  return (
    <Modal opened onClose={onClose} title={title} size={size} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          mutate();
        }}
      >
        <Stack gap="sm">
          {children}
          {error && <Alert color="red">{error.message}</Alert>}
          <Group justify="end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={isPending}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
