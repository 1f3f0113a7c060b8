import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import type { JobContext, JobOutput } from './contract.ts';

/** A worker loads only the handlers that its jobs use. */
export async function runJob(job: AcceptedJob, context: JobContext): Promise<JobOutput> {
  const { work } = job;
  switch (work.type) {
    case 'train':
      return (await import('./train.ts')).train({ ...job, work }, context);
    case 'predict':
      return (await import('./predict.ts')).predict({ ...job, work }, context);
    case 'evaluate':
      return (await import('./evaluate.ts')).evaluate({ ...job, work }, context);
    case 'prune':
      return (await import('./prune.ts')).prune({ ...job, work }, context);
    case 'sample':
      return (await import('./sample.ts')).sample({ ...job, work }, context);
    case 'thin':
      return (await import('./thin.ts')).thin({ ...job, work }, context);
    case 'changepoints':
      return (await import('./changepoints.ts')).changepoints({ ...job, work }, context);
    case 'prior':
      return (await import('./prior.ts')).prior({ ...job, work }, context);
    case 'policy':
      return (await import('./policy.ts')).policy({ ...job, work }, context);
    case 'fit':
      return (await import('./fit.ts')).fit({ ...job, work }, context);
  }
}
