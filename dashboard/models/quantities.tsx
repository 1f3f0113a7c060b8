import type { VNode } from 'preact';
import type { QuantitySummary } from '../../shared/client/index.ts';
import { formatNumber } from '../format.ts';
import { Card } from '../parts/page.tsx';
import { Table, type TableColumn } from '../parts/table.tsx';

type Quantity = QuantitySummary & { name: string };

const FIGURES: [keyof QuantitySummary, string][] = [
  ['mean', 'Mean'],
  ['sd', 'SD'],
  ['q05', '5%'],
  ['q50', 'Median'],
  ['q95', '95%'],
  ['ess', 'ESS'],
  ['rhat', 'R-hat'],
];

export function Quantities({ quantities = {} }: { quantities?: Record<string, QuantitySummary> }): VNode | null {
  const rows = Object.entries(quantities).map(([name, summary]) => ({ name, ...summary }));
  if (rows.length === 0) return null;
  const figures = FIGURES.filter(([field]) => rows.some((row) => row[field] !== undefined)).map(
    ([field, heading]): TableColumn<Quantity> => ({ heading, isNumber: true, cell: (row) => formatNumber(row[field]) }),
  );
  return (
    <Card title="Summary">
      <Table
        rows={rows}
        first={12}
        columns={[{ heading: 'Quantity', cell: ({ name }) => <code>{name}</code> }, ...figures]}
      />
    </Card>
  );
}
