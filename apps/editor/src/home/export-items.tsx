import { Menu } from '@mantine/core';
import type { JSX } from 'react';
import { usePermission } from '../access/use-access';
import { apiUrl } from '../api';
import { askToConfirm } from '../shell/confirm-dialog';
import { showError } from '../shell/notify';

/** `saved` resolves once the server has the canvas as it is now. */
export function ExportItems({ id, saved }: { id: string; saved?(): Promise<void> }): JSX.Element {
  async function download(query?: { private: '1' }): Promise<void> {
    await saved?.();
    Object.assign(document.createElement('a'), {
      href: apiUrl('GET /canvases/:id/export', { params: { id }, query }),
      download: '',
    }).click();
  }

  async function downloadWithPrivateData(): Promise<void> {
    const text = 'The zip will hold the donor files as they are: amounts, contact details and anonymous donors too.';
    if (await askToConfirm({ title: 'Export private data?', text, action: 'Export' })) await download({ private: '1' });
  }

  return (
    <>
      <Menu.Item onClick={() => download().catch(showError)}>Export as a zip</Menu.Item>
      <Menu.Item disabled={!usePermission('donors')} onClick={() => downloadWithPrivateData().catch(showError)}>
        Export with private data…
      </Menu.Item>
    </>
  );
}
