import { Button, Group, Paper, Text, Title } from '@mantine/core';
import { ArrowRight } from 'lucide-react';
import type { JSX } from 'react';
import { Link } from 'wouter';
import { useDonorQuery } from '../donors/donor-api';

/** Leads to the guided start, for as long as every donor is a sample. */
export function GuidedStartBanner(): JSX.Element | null {
  if (useDonorQuery('overview', {}).data?.donors !== 0) return null;
  return (
    <Paper bg="laurel.9" c="white" radius="lg" px="xl" py="lg" mb="lg">
      <Group justify="space-between">
        <div>
          <Title order={2} fz={26}>
            Put your own donors on a wall
          </Title>
          <Text c="laurel.1">
            Drop a spreadsheet, confirm the levels, pick a design and publish. The samples have invented names.
          </Text>
        </div>
        <Button component={Link} href="/start" size="md" variant="white" rightSection={<ArrowRight size={16} />}>
          Get started
        </Button>
      </Group>
    </Paper>
  );
}
