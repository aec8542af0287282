import { useElementSize } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type JSX, type ReactNode, useState } from 'react';
import type { RowPage } from '#protocol';

const ROW_HEIGHT_PX = 38;
const PAGE_ROWS = 100;
// Browsers give up on an element of some 17 million pixels, so beyond this the scroll bar stands for more than it measures.
const MAX_SCROLL_HEIGHT_PX = 8_000_000;

interface VirtualTableProps<Row> {
  label: string;
  /** Changes whenever the rows do. */
  queryKey: unknown[];
  fetch(from: number, count: number): Promise<RowPage<Row>>;
  head(total: number): ReactNode;
  row(row: Row, index: number): ReactNode;
  empty: ReactNode;
  minWidth?: number;
}

/** A table of any length. Only the rows in view are fetched and drawn. */
export function VirtualTable<Row>({
  label,
  queryKey,
  fetch,
  head,
  row,
  empty,
  minWidth,
}: VirtualTableProps<Row>): JSX.Element {
  const { ref, height } = useElementSize();
  const [top, setTop] = useState(0);
  const [total, setTotal] = useState(0);
  const visibleRows = Math.max(1, Math.floor(height / ROW_HEIGHT_PX) - 1);
  const hiddenRows = Math.max(0, total - visibleRows);
  const scrollRange = Math.min(hiddenRows * ROW_HEIGHT_PX, MAX_SCROLL_HEIGHT_PX);
  const first = Math.min(hiddenRows, Math.round(scrollRange && (top / scrollRange) * hiddenRows));
  const from = Math.max(0, Math.floor(first / PAGE_ROWS) * PAGE_ROWS - PAGE_ROWS / 2);
  const { data, error } = useQuery({
    queryKey: ['donors', ...queryKey, from],
    queryFn: async () => ({ ...(await fetch(from, 3 * PAGE_ROWS)), from }),
    placeholderData: keepPreviousData,
    gcTime: 5_000,
  });
  if (data && data.total !== total) setTotal(data.total);
  // While the next rows are on their way, the nearest that are here stay up.
  const start = Math.max(0, Math.min(first - (data?.from ?? 0), (data?.rows.length ?? 0) - visibleRows));

  return (
    <section
      ref={ref}
      className="long-table"
      aria-label={label}
      onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
    >
      <div style={{ height: scrollRange + height, minWidth }}>
        <table aria-rowcount={total + 1}>
          <thead>{head(total)}</thead>
          <tbody>
            {data?.rows.slice(start, start + visibleRows).map((one, index) => row(one, data.from + start + index))}
          </tbody>
        </table>
        {(error || data?.total === 0) && <div className="long-table-empty">{error?.message ?? empty}</div>}
      </div>
    </section>
  );
}
