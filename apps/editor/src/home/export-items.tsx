import { Menu } from '@mantine/core';
import type { JSX } from 'react';
import { EDITOR_API } from '#protocol';
import { useRight } from '../access/use-access';
import { complain } from '../shell/notify';
import { confirmed } from '../shell/questions';

/** `saved` settles once the server has the canvas as it is now. */
export function ExportItems({ id, saved }: { id: string; saved?(): Promise<void> }): JSX.Element {
  async function download(query: string): Promise<void> {
    await saved?.();
    Object.assign(document.createElement('a'), {
      href: `${EDITOR_API}/canvases/${id}/export${query}`,
      download: '',
    }).click();
  }

  async function downloadWhole(): Promise<void> {
    const text = 'The zip will hold the donor files as they are: amounts, contact details and anonymous donors too.';
    if (await confirmed({ title: 'Export private data?', text, action: 'Export' })) await download('?private=1');
  }

  return (
    <>
      <Menu.Item onClick={() => download('').catch(complain)}>Export as a zip</Menu.Item>
      <Menu.Item disabled={!useRight('donors')} onClick={() => downloadWhole().catch(complain)}>
        Export with private data…
      </Menu.Item>
    </>
  );
}
