import { Alert } from '@mantine/core';
import type { JSX } from 'react';

export function FileNotice({ file }: { file: string }): JSX.Element {
  return (
    <Alert color="yellow" mb="md">
      The screens are showing the file {file}. What you publish here will show once the server is started without a
      file.
    </Alert>
  );
}
