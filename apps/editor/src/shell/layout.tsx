import { Paper, Table, Tabs, Text } from '@mantine/core';
import type { JSX, ReactNode } from 'react';
import { useLocation } from 'wouter';

/** A section's tabs, each with an address of its own. The first is the default. */
export function RoutedTabs({
  base,
  tab,
  tabs,
}: {
  base: string;
  tab: string;
  tabs: [name: string, label: string, content: ReactNode][];
}): JSX.Element {
  const [, navigate] = useLocation();
  return (
    <Tabs
      value={tabs.some(([name]) => name === tab) ? tab : tabs[0]?.[0]}
      onChange={(next) => navigate(`${base}/${next}`)}
      keepMounted={false}
    >
      <Tabs.List mb="sm" className="screen-only">
        {tabs.map(([name, label]) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(([name, , content]) => (
        <Tabs.Panel key={name} value={name}>
          {content}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}

/** A plain table. `empty` stands in its place while it has no rows. */
export function SimpleTable({
  headings,
  rows,
  empty,
}: {
  headings: string[];
  rows: [key: string, ...cells: ReactNode[]][];
  empty: string;
}): JSX.Element {
  if (rows.length === 0) return <EmptyState>{empty}</EmptyState>;
  return (
    <Paper withBorder>
      <Table verticalSpacing="xs" horizontalSpacing="md">
        <Table.Thead>
          <Table.Tr>
            {headings.map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(([key, ...cells]) => (
            <Table.Tr key={key}>
              {cells.map((cell, index) => (
                <Table.Td key={headings[index]}>{cell}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

export const EmptyState = ({ children }: { children: ReactNode }): JSX.Element => (
  <Paper withBorder p="xl">
    <Text c="dimmed" ta="center">
      {children}
    </Text>
  </Paper>
);
