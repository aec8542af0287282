import { Button, SimpleGrid, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { Code, type LucideIcon, Rss, Table2, Trash2, Type, Upload } from 'lucide-react';
import { type JSX, useState } from 'react';
import { endingsOf, type FileKind, fileKindOf } from '#protocol';
import { pickFiles, useFileDrop } from '../../shell/files';
import { Tool } from '../../shell/tool';
import { storedUrl } from '../draft';
import { edit, useSession } from '../session';
import { type Uploaded, uploadAll } from '../uploads';
import { draggable } from '../workspace/workspace';

const ALL_KINDS: FileKind[] = ['picture', 'video', 'font', 'table', 'feed', 'app'];
const MOST_SHOWN = 60;
const icons: Partial<Record<FileKind, LucideIcon>> = { font: Type, table: Table2, feed: Rss, app: Code };

function Preview({ file, kind }: Uploaded): JSX.Element {
  const Icon = icons[kind];
  if (Icon) return <Icon size={22} strokeWidth={1.5} />;
  return kind === 'video' ? (
    <video src={storedUrl(file)} preload="metadata" muted />
  ) : (
    <img src={storedUrl(file)} alt="" loading="lazy" draggable={false} />
  );
}

interface LibraryProps {
  kinds?: FileKind[];
  columns: number;
  onChoose(file: Uploaded): void;
  /** A file that is added is chosen at once. */
  picking?: boolean;
}

/** The files of the canvas's folder. */
export function Library({ kinds = ALL_KINDS, columns, onChoose, picking }: LibraryProps): JSX.Element {
  const files = useSession(({ content }) => content.files);
  const [query, setQuery] = useState('');
  const take = (given: File[]): Promise<void> =>
    uploadAll(given).then(([first]) => void (picking && first && kinds.includes(first.kind) && onChoose(first)));
  const drop = useFileDrop(take, 'library');
  const all = Object.entries(files).flatMap(([path, file]) =>
    kinds.filter((kind) => kind === fileKindOf(path)).map((kind) => ({ path, file, kind })),
  );
  const found = all.filter(({ path }) => path.toLowerCase().includes(query.toLowerCase()));

  return (
    <Stack {...drop} gap="xs">
      <Button
        size="xs"
        variant="default"
        leftSection={<Upload size={14} />}
        onClick={() => pickFiles(kinds.flatMap(endingsOf), !picking).then(take)}
      >
        Upload
      </Button>
      {all.length > 12 && (
        <TextInput
          size="xs"
          aria-label="Find a file"
          placeholder="Find a file"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <SimpleGrid cols={columns} spacing={8}>
        {found.slice(0, MOST_SHOWN).map((one) => (
          <div key={one.path} className="file">
            <UnstyledButton className="tile" title={one.path} {...draggable(one)} onClick={() => onChoose(one)}>
              <span className="tile-picture">
                <Preview {...one} />
              </span>
              <Text component="span" display="block" size="xs" px={6} py={2} truncate>
                {one.path.split('/').at(-1)}
              </Text>
            </UnstyledButton>
            {!picking && (
              <span className="row-tools">
                <Tool
                  small
                  icon={Trash2}
                  label={`Remove ${one.path}`}
                  onClick={() => edit((content) => delete content.files[one.path])}
                />
              </span>
            )}
          </div>
        ))}
      </SimpleGrid>
      <Text size="xs" c="dimmed" ta="center">
        {found.length > MOST_SHOWN
          ? `${found.length - MOST_SHOWN} more; find them by name.`
          : picking
            ? 'Or drop a file here.'
            : 'Drop pictures, videos and fonts here. A file of the same name replaces the old one.'}
      </Text>
    </Stack>
  );
}
