import { Code, Text } from '@mantine/core';
import type { JSX } from 'react';
import type { AvailableVariable } from './available-variables';

export function VariableRow({ variable }: { variable: AvailableVariable }): JSX.Element {
  return (
    <Text size="xs" c="dimmed" truncate lh={1.8}>
      <Code>{`\${${variable.key}}`}</Code> {variable.sample}
    </Text>
  );
}

export function VariableList({ variables }: { variables: AvailableVariable[] }): JSX.Element {
  return (
    <div>
      {variables.map((variable) => (
        <VariableRow key={variable.key} variable={variable} />
      ))}
    </div>
  );
}
