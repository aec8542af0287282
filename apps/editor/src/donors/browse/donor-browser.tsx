import { Button, type ComboboxData, Group, Select, Text, TextInput, UnstyledButton } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Download, ImagePlus, Search, UserPlus } from 'lucide-react';
import { type JSX, useState } from 'react';
import { useSearchParams } from 'wouter';
import { type DonorSummary, endingsOf, type Overview, PHOTO_FOLDER } from '#protocol';
import { apiUrl } from '../../api';
import { pickFiles } from '../../shell/files';
import { pluralize } from '../../shell/format';
import { callDonorApi, formatAmount, thumbnailUrl } from '../donor-api';
import { levelOptions, sourceOptions } from '../samples';
import { VirtualTable } from '../virtual-table';
import { DonorPanel } from './donor-panel';
import { NewDonor } from './new-donor';
import { addPhotos } from './photos';
import { WithheldBadge } from './withheld';

export function DonorBrowser({ overview }: { overview: Overview }): JSX.Element {
  const [typed, setTyped] = useState('');
  const [query] = useDebouncedValue(typed, 150);
  const [filter, setFilter] = useState(useSearchParams()[0].get('show') ?? '');
  const [openKey, setOpenKey] = useState<string>();
  const [adding, setAdding] = useState(false);
  const filters: ComboboxData = [
    { value: '', label: 'Everyone' },
    { value: 'withheld', label: 'Kept off the wall' },
    { value: 'unlisted', label: 'In no list' },
    { value: 'former', label: 'No longer in any source' },
    ...levelOptions(overview, 'list:'),
    {
      group: 'From the source',
      items: sourceOptions(overview).map(({ value, label }) => ({ value: `source:${value}`, label })),
    },
  ];

  const row = ({ key, name, cents, lists, withheld, sample, photo }: DonorSummary): JSX.Element => (
    <tr key={key}>
      <td>
        <UnstyledButton className="person" fz="sm" onClick={() => setOpenKey(key)}>
          {photo?.startsWith(PHOTO_FOLDER) ? (
            <img className="face" src={thumbnailUrl(photo)} alt="" />
          ) : (
            <span className="face" />
          )}
          <bdi>{name}</bdi>
        </UnstyledButton>
      </td>
      <td className="figure donor-total wide-only">{formatAmount(cents)}</td>
      <td className="wide-only">{lists.join(', ')}</td>
      <td>
        {withheld && <WithheldBadge withheld={withheld} />}
        {sample && (
          <Text span size="xs" c="dimmed">
            Sample
          </Text>
        )}
      </td>
    </tr>
  );

  return (
    <>
      <Group gap="xs" mb="sm">
        <TextInput
          aria-label="Search the donors"
          placeholder="A name, an id or an e-mail address"
          w={300}
          leftSection={<Search size={16} />}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Select
          aria-label="Show"
          allowDeselect={false}
          maxDropdownHeight={400}
          data={filters}
          value={filter}
          onChange={(next) => setFilter(next ?? '')}
          mr="auto"
        />
        <Button variant="subtle" leftSection={<UserPlus size={16} />} onClick={() => setAdding(true)}>
          Add a donor
        </Button>
        <Button
          variant="subtle"
          leftSection={<ImagePlus size={16} />}
          title="Name each file for its donor, or with their id"
          onClick={() => pickFiles(endingsOf('picture'), true).then(addPhotos)}
        >
          Add photos
        </Button>
        <Button
          variant="subtle"
          leftSection={<Download size={16} />}
          component="a"
          download
          href={apiUrl('GET /donors/export', { query: { filter } })}
        >
          Export to CSV
        </Button>
      </Group>
      <VirtualTable
        key={`${filter} ${query}`}
        label="Donors, by surname"
        queryKey={['browse', filter, query]}
        fetch={(from, count) => callDonorApi('browse', { query, filter, from, count })}
        head={(total) => (
          <tr>
            <th>
              Name <span className="row-count">{total > 0 && pluralize(total, 'donor')}</span>
            </th>
            <th className="figure donor-total wide-only">Total given</th>
            <th className="wide-only">Lists</th>
            <th className="donor-note">Note</th>
          </tr>
        )}
        row={row}
        empty={query || filter ? 'Nobody matches.' : 'There are no donors yet. Drop a spreadsheet here.'}
      />
      {openKey && (
        <DonorPanel key={openKey} donorKey={openKey} overview={overview} onClose={() => setOpenKey(undefined)} />
      )}
      {adding && (
        <NewDonor
          overview={overview}
          onDone={(key) => {
            setAdding(false);
            setOpenKey(key);
          }}
        />
      )}
    </>
  );
}
