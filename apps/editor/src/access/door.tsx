import { Alert, Button, Center, Paper, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { JSX, ReactNode } from 'react';
import mark from '../shell/mark.svg';

interface DoorProps {
  title: string;
  text: string;
  action: string;
  submit(fields: Record<string, unknown>): Promise<unknown>;
  children: ReactNode;
}

/** A small form that stands alone on its page. */
export function Door({ title, text, action, submit, children }: DoorProps): JSX.Element {
  const { mutate, error, isPending } = useMutation({ mutationFn: submit });
  return (
    <Center component="main" mih="90vh">
      <Paper
        component="form"
        w={400}
        p="xl"
        radius="lg"
        withBorder
        onSubmit={(event) => {
          event.preventDefault();
          mutate(Object.fromEntries(new FormData(event.currentTarget)));
        }}
      >
        <Stack>
          <img src={mark} alt="Laurel" width={40} />
          <Title order={1} fz={26}>
            {title}
          </Title>
          <Text c="dimmed">{text}</Text>
          {children}
          {error && <Alert color="red">{error.message}</Alert>}
          <Button type="submit" loading={isPending}>
            {action}
          </Button>
        </Stack>
      </Paper>
    </Center>
  );
}
