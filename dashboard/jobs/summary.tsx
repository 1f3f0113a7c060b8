/** A job in a few words, for its list and its page. */
import type { VNode } from 'preact';
import type { Job, JobStatus, JobType } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { spellOut } from '../format.ts';
import { ActionButton } from '../parts/action-button.tsx';
import { Badge } from '../parts/figures.tsx';

export const TITLES: Record<JobType, string> = {
  train: 'Train',
  predict: 'Predict',
  evaluate: 'Evaluate',
  prune: 'Prune',
  sample: 'Sample',
  thin: 'Thin',
  fit: 'Fit',
  changepoints: 'Change points',
  prior: 'Prior',
  policy: 'Policy',
};

export function titleOf({ type, request }: Job): string {
  const { name, target, environment, columns } = request as unknown as Record<string, unknown>;
  const subject =
    name ?? target ?? environment ?? (Array.isArray(columns) && columns.length <= 3 ? columns : undefined);
  return subject ? `${TITLES[type]}: ${[subject].flat().join(', ')}` : TITLES[type];
}

export function methodOf({ request }: Job): string | undefined {
  return 'method' in request ? request.method : undefined;
}

export function Status({ status }: { status: JobStatus }): VNode {
  return <Badge kind={status}>{spellOut(status)}</Badge>;
}

export function CancelButton({ job }: { job: Job }): VNode | null {
  return job.finishedAt ? null : <ActionButton label="Cancel" act={() => api.jobs.cancel(job.id)} />;
}
