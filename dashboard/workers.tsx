import type { VNode } from 'preact';
import { api } from './api.ts';
import { formatAge, formatBytes, formatCount, spellOut } from './format.ts';
import { Badge, Tiles } from './parts/figures.tsx';
import { Empty, Loaded } from './parts/notices.tsx';
import { Card, Page } from './parts/page.tsx';
import { Table } from './parts/table.tsx';
import { useLoad } from './requests.ts';

export function WorkersPage(): VNode {
  const fleet = useLoad((signal) => api.workers({ signal }), [], { refreshMs: 2000 });
  return (
    <Page title="Workers" lead="Workers start when there is work, and stop when there is none.">
      <Loaded from={fleet}>
        {({ items, pools, queues }) => (
          <>
            <Tiles
              tiles={queues.map(({ name, waiting, active }) => ({
                label: `Queue: ${name}`,
                value: `${waiting} waiting`,
                note: `${active} active`,
              }))}
            />
            <Card title={formatCount(items.length, 'worker')}>
              <Table
                rows={items}
                empty={<Empty>None is running. The next job or prediction starts one.</Empty>}
                columns={[
                  { heading: 'Queue', cell: ({ queue }) => queue },
                  { heading: 'State', cell: ({ state }) => <Badge kind={state}>{spellOut(state)}</Badge> },
                  { heading: 'Device', cell: ({ device, runtime }) => [device, runtime].filter(Boolean).join(', ') },
                  { heading: 'Pool', cell: ({ pool }) => pools.find(({ id }) => id === pool)?.host ?? pool },
                  { heading: 'Started', cell: ({ startedAt }) => formatAge(startedAt) },
                  { heading: 'Memory', isNumber: true, cell: ({ memoryBytes }) => formatBytes(memoryBytes) },
                ]}
              />
            </Card>
            <Card title={formatCount(pools.length, 'pool')}>
              <Table
                rows={pools}
                empty={<Empty>Jobs wait until one runs. Start one with “credence worker”.</Empty>}
                columns={[
                  { heading: 'Host', cell: ({ host }) => host },
                  { heading: 'GPU', cell: ({ gpu }) => (gpu ? 'Yes' : 'No') },
                  { heading: 'Jobs at once', isNumber: true, cell: ({ capacity }) => capacity },
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
