import { useElementSize } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type JSX, type ReactNode, useState } from 'react';
import type { Stretch } from '#protocol';

const ROW_HEIGHT = 38;
const PAGE = 100;
// Browsers give up on an element of some 17 million pixels, so beyond this the scroll bar stands for more than it measures.
const MOST_HEIGHT = 8_000_000;

interface LongTableProps<Row> {
  label: string;
  /** Another whenever the rows are others. */
  queryKey: unknown[];
  fetch(from: number, count: number): Promise<Stretch<Row>>;
  head: ReactNode;
  row(row: Row, index: number): ReactNode;
  empty: ReactNode;
  minWidth?: number;
}

/** A table of any length. Only the rows in view are fetched and drawn. */
export function LongTable<Row>({
  label,
  queryKey,
  fetch,
  head,
  row,
  empty,
  minWidth,
}: LongTableProps<Row>): JSX.Element {
  const { ref, height } = useElementSize();
  const [top, setTop] = useState(0);
  const [total, setTotal] = useState(0);
  const inView = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const beyond = Math.max(0, total - inView);
  const travel = Math.min(beyond * ROW_HEIGHT, MOST_HEIGHT);
  const first = Math.min(beyond, Math.round(travel && (top / travel) * beyond));
  const from = Math.max(0, Math.floor(first / PAGE) * PAGE - PAGE / 2);
  const { data, error } = useQuery({
    queryKey: ['donors', ...queryKey, from],
    queryFn: async () => ({ ...(await fetch(from, 3 * PAGE)), from }),
    placeholderData: keepPreviousData,
    gcTime: 5_000,
  });
  if (data && data.total !== total) setTotal(data.total);
  // While the next rows are on their way, the nearest that are here stay up.
  const start = Math.max(0, Math.min(first - (data?.from ?? 0), (data?.rows.length ?? 0) - inView));

  return (
    <section
      ref={ref}
      className="long-table"
      aria-label={label}
      onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
    >
      <div style={{ height: travel + height, minWidth }}>
        <table aria-rowcount={total + 1}>
          <thead>{head}</thead>
          <tbody>{data?.rows.slice(start, start + inView).map((one, at) => row(one, data.from + start + at))}</tbody>
        </table>
        {(error || data?.total === 0) && <div className="long-table-empty">{error?.message ?? empty}</div>}
      </div>
    </section>
  );
}
