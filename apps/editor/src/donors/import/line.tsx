import { type JSX, memo, useState } from 'react';
import type { GridRow } from '#protocol';
import { formatPlace } from './place';

export type Mend = (row: number, cells: Record<number, string> | null) => Promise<void>;

const focus = (input: HTMLInputElement | null): void => input?.focus();

interface LineProps {
  row: GridRow;
  columns: { at: number; header: string; letter: string }[];
  withProblems: boolean;
  mend: Mend;
}

/** One row of the grid. A cell becomes a field only while it is edited, since fields are slow to scroll. */
export const Line = memo(
  ({
    row: { number, place, cells, first, skipped, mended, problems },
    columns,
    withProblems,
    mend,
  }: LineProps): JSX.Element => {
    const [editing, setEditing] = useState<number>();
    const where = `row ${place.row}${place.sheet ? ` of ${place.sheet}` : ''}`;
    const words = problems.map(({ message }) => message).join('. ');

    async function finish(at: number, { value, defaultValue }: HTMLInputElement): Promise<void> {
      if (value !== defaultValue.replaceAll('\n', '')) await mend(number, { [at]: value.trim() });
      setEditing((now) => (now === at ? undefined : now));
    }

    return (
      <tr data-more={first ? undefined : ''}>
        <td className="figure" title={formatPlace(place)}>
          {place.row}
        </td>
        <td className="cell">
          <button
            type="button"
            className="omit"
            aria-label={`${skipped ? 'Take back' : 'Leave out'} ${where}`}
            onClick={() => mend(number, skipped ? {} : null)}
          >
            {skipped ? 'Take back' : 'Leave out'}
          </button>
        </td>
        {withProblems && (
          <td className={words ? 'problem' : undefined} title={words}>
            {words || (mended.length > 0 && 'Mended')}
          </td>
        )}
        {columns.map(({ at, header, letter }) => {
          const [label, problem] = [`${header || letter}, ${where}`, problems.find(({ column }) => column === at)];
          return (
            <td key={at} className="cell">
              {editing === at ? (
                <input
                  ref={focus}
                  // Escape ends the editing, and leaves a dialog around the grid open.
                  data-mantine-stop-propagation
                  aria-label={label}
                  defaultValue={cells[at] ?? ''}
                  onBlur={({ target }) => finish(at, target)}
                  onKeyDown={({ key, currentTarget }) =>
                    key === 'Escape' ? setEditing(undefined) : key === 'Enter' && currentTarget.blur()
                  }
                />
              ) : (
                <button
                  type="button"
                  aria-label={`${label}: ${cells[at] ?? ''}`}
                  title={problem?.message}
                  data-wrong={problem && ''}
                  data-mended={mended.includes(at) || undefined}
                  disabled={skipped}
                  onClick={() => setEditing(at)}
                >
                  {cells[at]}
                </button>
              )}
            </td>
          );
        })}
      </tr>
    );
  },
);
