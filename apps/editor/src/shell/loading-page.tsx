import { Anchor, Button, Center, Loader, Stack, Text } from '@mantine/core';
import type { JSX } from 'react';
import { withBasePath } from '#protocol';
import { queries } from '../api';

/** Fills the page while it loads, or shows why it could not. */
export function LoadingPage({
  error,
  onRetry = () => queries.invalidateQueries(),
}: {
  error?: Error | null | undefined;
  onRetry?(): void;
}): JSX.Element {
  return (
    <Center h="50vh">
      {error ? (
        <Stack align="center" gap="xs">
          <Text role="alert">{error.message}</Text>
          <Button variant="default" onClick={onRetry}>
            Try again
          </Button>
          <Anchor href={withBasePath('/editor')}>Back to the canvases</Anchor>
        </Stack>
      ) : (
        <Loader role="status" aria-label="Loading" />
      )}
    </Center>
  );
}
