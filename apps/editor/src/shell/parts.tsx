import { Paper, Table, Tabs, Text } from '@mantine/core';
import type { JSX, ReactNode } from 'react';
import { useLocation } from 'wouter';

/** A section's tabs, each with an address of its own. The first is the usual one. */
export function Parts({
  base,
  part,
  parts,
}: {
  base: string;
  part: string;
  parts: [name: string, label: string, content: ReactNode][];
}): JSX.Element {
  const [, go] = useLocation();
  return (
    <Tabs
      value={parts.some(([name]) => name === part) ? part : parts[0]?.[0]}
      onChange={(next) => go(`${base}/${next}`)}
      keepMounted={false}
    >
      <Tabs.List mb="sm" className="screen-only">
        {parts.map(([name, label]) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {parts.map(([name, , content]) => (
        <Tabs.Panel key={name} value={name}>
          {content}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}

/** A plain table. `empty` stands in its place while it has no rows. */
export function Sheet({
  heads,
  rows,
  empty,
}: {
  heads: string[];
  rows: [key: string, ...cells: ReactNode[]][];
  empty: string;
}): JSX.Element {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <Paper withBorder>
      <Table verticalSpacing="xs" horizontalSpacing="md">
        <Table.Thead>
          <Table.Tr>
            {heads.map((head) => (
              <Table.Th key={head}>{head}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(([key, ...cells]) => (
            <Table.Tr key={key}>
              {cells.map((cell, at) => (
                <Table.Td key={heads[at]}>{cell}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

export const Empty = ({ children }: { children: ReactNode }): JSX.Element => (
  <Paper withBorder p="xl">
    <Text c="dimmed" ta="center">
      {children}
    </Text>
  </Paper>
);
