import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Job, JobStatus, JobType } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatAge, formatDuration, spellOut } from '../format.ts';
import { type Choice, Select } from '../parts/controls.tsx';
import { Listing } from '../parts/listing.tsx';
import { Empty } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import type { TableColumn } from '../parts/table.tsx';
import { linkTo } from '../route.ts';
import { CancelButton, methodOf, Status, TITLES, titleOf } from './summary.tsx';

const STATUSES: JobStatus[] = ['queued', 'running', 'succeeded', 'failed', 'canceled'];
const ANY: Choice = ['', 'Any'];

const COLUMNS: TableColumn<Job>[] = [
  { heading: 'Job', cell: (job) => <a href={linkTo('jobs', job.id)}>{titleOf(job)}</a> },
  { heading: 'Method', isMinor: true, cell: methodOf },
  { heading: 'Status', cell: ({ status }) => <Status status={status} /> },
  {
    heading: 'Progress',
    isMinor: true,
    cell: ({ status, progress }) =>
      status === 'running' && <progress value={progress.fraction} aria-label="Progress" />,
  },
  { heading: 'Posted', isMinor: true, cell: ({ createdAt }) => formatAge(createdAt) },
  {
    heading: 'Time',
    isNumber: true,
    cell: (job) => (job.finishedAt ? formatDuration(job) : <CancelButton job={job} />),
  },
];

export function JobList(): VNode {
  const [status, setStatus] = useState('');
  const [type, setType] = useState('');
  const empty =
    status || type ? (
      <Empty>No job matches these filters.</Empty>
    ) : (
      <Empty>
        No jobs yet. Start one from <a href={linkTo('datasets')}>a dataset</a>.
      </Empty>
    );
  return (
    <Page
      title="Jobs"
      tools={
        <a class="button primary" href={linkTo('new')}>
          New job
        </a>
      }
    >
      <Card>
        <div class="tools">
          <Select
            label="Status"
            choices={[ANY, ...STATUSES.map((each): Choice => [each, spellOut(each)])]}
            value={status}
            onChange={setStatus}
          />
          <Select label="Type" choices={[ANY, ...Object.entries(TITLES)]} value={type} onChange={setType} />
        </div>
        <Listing
          key={`${status} ${type}`}
          of={api.jobs}
          query={{ status: (status as JobStatus) || undefined, type: (type as JobType) || undefined }}
          columns={COLUMNS}
          empty={empty}
          refreshMs={1500}
        />
      </Card>
    </Page>
  );
}
