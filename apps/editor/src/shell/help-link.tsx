import { Button } from '@mantine/core';
import { BookOpen } from 'lucide-react';
import type { JSX } from 'react';
import { useLocation } from 'wouter';
import { withBasePath } from '#protocol';
import { guidePath } from './guides';

/** Opens the guide for the part of the editor that is on show, in a tab of its own. */
export function HelpLink(): JSX.Element {
  const [path] = useLocation();
  return (
    <Button
      component="a"
      visibleFrom="xs"
      href={withBasePath(guidePath(path))}
      target="_blank"
      variant="subtle"
      color="dark"
      flex="none"
      px="xs"
      leftSection={<BookOpen size={15} />}
    >
      Help
    </Button>
  );
}
