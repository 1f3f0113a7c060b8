import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Job, JobState, JobType } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatAge, formatDuration } from '../format.ts';
import { Failure, Loaded } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { useLoad } from '../requests.ts';
import { linkTo } from '../route.ts';
import { LiveCurve } from './live-curve.tsx';
import { Outcome } from './outcome.tsx';
import { CancelButton, methodOf, Status, titleOf } from './summary.tsx';

/** Enough to draw. A long job's earlier states are thinned. */
const MOST_STATES = 2000;
const HAVE_OWN_CHARTS: JobType[] = ['sample', 'changepoints', 'policy'];

export function JobPage({ id }: { id: string }): VNode {
  const job = useLoad((signal) => api.jobs.get(id, { signal }), [id]);
  return <Loaded from={job}>{(value) => <FollowedJob opened={value} />}</Loaded>;
}

function FollowedJob({ opened }: { opened: Job }): VNode {
  const [states, setStates] = useState<JobState[]>([]);
  const ended = useLoad((signal) => {
    setStates([]);
    return api.jobs.wait(opened.id, { signal, onProgress: (state) => setStates((before) => appended(before, state)) });
  }, []);
  const job = ended.value ?? (opened.finishedAt ? opened : { ...opened, ...states.at(-1) });
  const { status, result, error, createdAt, startedAt, device } = job;
  const facts = [methodOf(job), `posted ${formatAge(createdAt)}`, startedAt && formatDuration(job), device];

  return (
    <Page
      title={titleOf(job)}
      lead={
        <>
          <span role="status">
            <Status status={status} />
          </span>{' '}
          {facts.filter(Boolean).join(' · ')}
        </>
      }
      tools={
        result && 'model' in result ? (
          <a class="button primary" href={linkTo('models', result.model)}>
            Open the model
          </a>
        ) : (
          <CancelButton job={job} />
        )
      }
    >
      <Failure error={ended.error} retry={ended.reload} />
      <Failure error={error && new Error(error.detail)} />
      {!job.finishedAt && <Running job={job} />}
      <Outcome job={job} />
      {!(result && HAVE_OWN_CHARTS.includes(job.type)) && <LiveCurve states={states} />}
      <Card>
        <details>
          <summary>Request</summary>
          <pre>{JSON.stringify(job.request, null, 2)}</pre>
        </details>
      </Card>
    </Page>
  );
}

function appended(states: JobState[], state: JobState): JobState[] {
  return [...(states.length < MOST_STATES ? states : states.filter((_, index) => index % 2 === 0)), state];
}

function Running({ job: { status, progress, waitingReason } }: { job: Job }): VNode {
  const lead = status === 'queued' ? (waitingReason ?? 'Waiting for a worker.') : progress.stage;
  return (
    <Card title={`${Math.floor(100 * progress.fraction)}% done`} lead={lead}>
      <progress value={progress.fraction} aria-label="Progress" />
    </Card>
  );
}
