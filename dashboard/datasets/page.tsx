import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Column, Dataset } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatAge, formatCount, formatNumber, formatShare, nameOf } from '../format.ts';
import { ChangepointsForm, FitForm, TrainForm } from '../forms/dataset-forms.tsx';
import { ActionButton } from '../parts/action-button.tsx';
import { Switcher } from '../parts/controls.tsx';
import { Badge } from '../parts/figures.tsx';
import { Loaded, Warnings } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { Table } from '../parts/table.tsx';
import { useLoad } from '../requests.ts';
import { goTo } from '../route.ts';

const FORMS = { Predict: TrainForm, 'Find changes': ChangepointsForm, 'Fit a density': FitForm };
const PREVIEW = { rows: 8, columns: 50 };

export function DatasetPage({ id }: { id: string }): VNode {
  const dataset = useLoad((signal) => api.datasets.get(id, { signal }), [id]);
  return <Loaded from={dataset}>{(value) => <DatasetView dataset={value} />}</Loaded>;
}

function DatasetView({ dataset }: { dataset: Dataset }): VNode {
  const { id, rows, columns, warnings, createdAt } = dataset;
  const [aim, setAim] = useState('Predict');
  const Form = FORMS[aim as keyof typeof FORMS];
  const remove = (): Promise<void> => api.datasets.delete(id).then(() => goTo('datasets'));
  return (
    <Page
      title={nameOf(dataset)}
      lead={`${formatCount(rows, 'row')} · ${formatCount(columns.length, 'column')} · uploaded ${formatAge(createdAt)}`}
      tools={<ActionButton label="Delete" question="Delete this dataset? Its models stay." act={remove} />}
    >
      <Warnings warnings={warnings} />
      <div class="beside">
        <div class="stack">
          <Card title="Columns">
            <Table
              rows={columns}
              first={20}
              columns={[
                { heading: 'Name', cell: ({ name }) => <strong>{name}</strong> },
                { heading: 'Type', cell: ({ type }) => <Badge>{type}</Badge> },
                { heading: 'Values', isMinor: true, cell: valuesOf },
                {
                  heading: 'Missing',
                  isNumber: true,
                  cell: ({ missing }) => formatShare(missing ? missing / rows : undefined),
                },
              ]}
            />
          </Card>
          <Preview dataset={dataset} />
        </div>
        <Card title="Start a job">
          <Switcher label="Type of job" choices={Object.keys(FORMS)} value={aim} onChange={setAim} />
          <Form dataset={dataset} />
        </Card>
      </div>
    </Page>
  );
}

function valuesOf({ min, max, distinct, shape }: Column): string {
  if (shape) return shape.join(' × ');
  return min === undefined ? `${formatNumber(distinct)} different` : `${formatNumber(min)} to ${formatNumber(max)}`;
}

function Preview({ dataset: { id, columns } }: { dataset: Dataset }): VNode {
  const page = useLoad((signal) => api.rows(id, { limit: PREVIEW.rows }, { signal }), [id]);
  return (
    <Card title="First rows">
      <Loaded from={page}>
        {({ items }) => (
          <Table
            rows={items.map((row) => ({ row }))}
            columns={columns.slice(0, PREVIEW.columns).map(({ name, type }) => ({
              heading: name,
              isNumber: type === 'number',
              cell: ({ row }) => String(row[name] ?? ''),
            }))}
          />
        )}
      </Loaded>
    </Card>
  );
}
