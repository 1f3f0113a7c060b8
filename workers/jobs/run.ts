import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { evaluate } from './evaluate.ts';
import { predict } from './predict.ts';
import { prune } from './prune.ts';
import { train } from './train.ts';

export function runJob(job: AcceptedJob, context: JobContext): Promise<JobOutput> {
  const { work } = job;
  switch (work.type) {
    case 'train':
      return train({ ...job, work }, context);
    case 'predict':
      return predict({ ...job, work }, context);
    case 'evaluate':
      return evaluate({ ...job, work }, context);
    case 'prune':
      return prune({ ...job, work }, context);
  }
}
