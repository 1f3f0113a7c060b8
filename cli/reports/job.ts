import type { Artifact, Job } from '../../shared/client/index.ts';
import { counted, duration, localTime, percent, prose, section, table, warningsSection } from '../terminal/text.ts';
import { describeSample } from './quantities.ts';

export function tabulateJobs(jobs: Job[]): string[] {
  return table(
    ['Job', 'Type', 'Status', 'Created', 'Took', 'Model'],
    jobs.map((job) => [job.id, job.type, statusOf(job), localTime(job.createdAt), timeTaken(job), modelOf(job)]),
  );
}

export function describeJob(job: Job): string[] {
  const { error, waitingReason, result } = job;
  const files = artifactsOf(job).map(({ name, bytes }) => `${name}, ${counted(bytes, 'byte')}`);
  return [
    ...tabulateJobs([job]),
    ...section('Waiting', waitingReason ? prose([waitingReason]) : []),
    ...section('Error', error ? prose([error.detail]) : []),
    ...(job.type === 'sample' && job.result ? ['', ...describeSample(job.result)] : warningsSection(result?.warnings)),
    ...section('Files', files),
  ];
}

export function artifactsOf({ result }: Job): Artifact[] {
  return result && 'artifacts' in result ? result.artifacts : [];
}

function statusOf({ status, progress }: Job): string {
  return status === 'running' ? `running ${percent(progress.fraction, 0)}` : status;
}

function timeTaken({ startedAt, finishedAt }: Job): string | undefined {
  return startedAt && finishedAt && duration(Date.parse(finishedAt) - Date.parse(startedAt));
}

function modelOf({ result }: Job): string | undefined {
  return result && 'model' in result ? result.model : undefined;
}
