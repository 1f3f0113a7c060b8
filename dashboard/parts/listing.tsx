import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Collection } from '../../shared/client/index.ts';
import { useLoad } from '../requests.ts';
import { Loaded } from './notices.tsx';
import { Table, type TableColumn } from './table.tsx';

interface ListingProps<Item, Query> {
  of: Collection<Item, Query>;
  /** A listing with another query needs another `key`, to start from its first page. */
  query: Query;
  columns: TableColumn<Item>[];
  empty: VNode;
  refreshMs?: number;
}

const PAGE_ITEMS = 25;

/** The datasets, jobs or models of the project, a page at a time. */
export function Listing<Item, Query>({ of, query, columns, empty, refreshMs }: ListingProps<Item, Query>): VNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  const page = useLoad((signal) => of.page({ ...query, cursor, limit: PAGE_ITEMS }, { signal }), [cursor], {
    refreshMs,
  });
  return (
    <Loaded from={page}>
      {({ items, next }) => (
        <>
          <Table rows={items} columns={columns} empty={empty} />
          {(cursor || next) && (
            <div class="tools">
              <button type="button" disabled={!cursor} onClick={() => setCursors(cursors.slice(0, -1))}>
                Newer
              </button>
              <button
                type="button"
                disabled={!next}
                onClick={() => next !== cursor && setCursors([...cursors, next as string])}
              >
                Older
              </button>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
