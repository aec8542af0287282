import { Anchor, Center, Loader, Stack, Text } from '@mantine/core';
import type { JSX } from 'react';

/** Stands where a whole page is on its way, or has failed to come. */
export function Waiting({ error }: { error?: Error | null | undefined }): JSX.Element {
  return (
    <Center h="80vh">
      {error ? (
        <Stack align="center" gap="xs">
          <Text role="alert">{error.message}</Text>
          <Anchor href="/editor">Back to the canvases</Anchor>
        </Stack>
      ) : (
        <Loader role="status" aria-label="Loading" />
      )}
    </Center>
  );
}
