import type { VNode } from 'preact';
import type { Importance } from '../../shared/client/index.ts';
import { Empty } from '../parts/notices.tsx';
import { Card } from '../parts/page.tsx';
import { Table } from '../parts/table.tsx';

/** @param importance the largest first */
export function FeatureImportance({ importance }: { importance: Importance[] }): VNode {
  const most = Math.max(importance[0]?.importance ?? 0, Number.MIN_VALUE);
  return (
    <Card title="Feature importance" lead="How far the log score falls when a feature is shuffled.">
      <div class="importance stack">
        <Table
          rows={importance}
          first={8}
          empty={<Empty>This model has none.</Empty>}
          columns={[
            { heading: 'Feature', cell: ({ feature }) => feature },
            {
              heading: '',
              cell: (each) => <progress value={Math.max(0, each.importance / most)} aria-hidden="true" />,
            },
            {
              heading: 'Nats',
              isNumber: true,
              cell: (each) =>
                `${each.importance.toFixed(2).replace('-0.00', '0.00')} ± ${each.standardError.toFixed(2)}`,
            },
          ]}
        />
      </div>
    </Card>
  );
}
