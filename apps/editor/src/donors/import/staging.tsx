import type { JSX } from 'react';
import { sendFile } from '../../api';
import { withProgress } from '../../shell/notify';
import { PasteDialog } from '../../shell/paste-dialog';

/** Returns the id of its batch. Without a source's name, it is for the one that was last imported into. */
export async function stageFile(file: File, source?: string): Promise<string> {
  const { id } = await withProgress(`Reading ${file.name}`, (progress) =>
    sendFile('POST /donors/stage', file, progress, { mode: 'proposed', source }),
  );
  return id;
}

export function PasteCells({ take, onClose }: { take(file: File): void; onClose(): void }): JSX.Element {
  return (
    <PasteDialog
      title="Paste cells"
      action="Continue"
      take={(text) => take(new File([text], 'Pasted cells'))}
      onClose={onClose}
    />
  );
}
