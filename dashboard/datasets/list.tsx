import type { VNode } from 'preact';
import { api } from '../api.ts';
import { formatAge, formatNumber, nameOf } from '../format.ts';
import { Listing } from '../parts/listing.tsx';
import { Empty } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { linkTo } from '../route.ts';
import { DropZone } from './drop-zone.tsx';

export function DatasetList(): VNode {
  return (
    <Page title="Data" lead="Upload a table, pick a column, and get predictions with intervals.">
      <DropZone />
      <Card title="Datasets">
        <Listing
          of={api.datasets}
          query={{}}
          empty={<Empty>No datasets yet. The first that you upload appears here.</Empty>}
          columns={[
            { heading: 'Name', cell: (dataset) => <a href={linkTo('datasets', dataset.id)}>{nameOf(dataset)}</a> },
            { heading: 'Rows', isNumber: true, cell: ({ rows }) => formatNumber(rows) },
            { heading: 'Columns', isNumber: true, cell: ({ columns }) => formatNumber(columns.length) },
            { heading: 'Uploaded', isNumber: true, isMinor: true, cell: ({ createdAt }) => formatAge(createdAt) },
          ]}
        />
      </Card>
    </Page>
  );
}
