import { planSampling } from '../../api/jobs/sampling-plan.ts';
import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import type { AcceptedJob, SampleWork } from '../../shared/storage/job-records.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { subjectOf } from '../../workers/jobs/draws/subject.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import type { Draws } from '../../workers/methods/sampling/contract.ts';
import { drawFrom } from '../../workers/methods/sampling/run.ts';
import { takeColumn } from '../../workers/numeric/rows.ts';

/** [observations, dimension, draws], unconstrained. */
export type EachDraws = Float64Array[][];

/** Plans and runs a request with a program as a job would, with no server and no store. */
export async function infer(fields: Omit<SampleRequest, 'type'>): Promise<Draws & { each: EachDraws }> {
  const request: SampleRequest = { type: 'sample', seed: 1, ...fields };
  const work = await planSampling(request, undefined as never);
  const { target } = await subjectOf({ request, work } as AcceptedJob<SampleWork>, undefined as never);
  const context = { device: await openDevice('cpu'), driver: createDriver({ seed: work.plan.seed }) };
  const draws = await drawFrom(target, work.plan, context);
  const { dimension } = target;
  const width = draws.positions.length / draws.count;
  const each = Array.from({ length: width / dimension }, (_, observation) =>
    Array.from({ length: dimension }, (_, axis) => takeColumn(draws.positions, width, observation * dimension + axis)),
  );
  return { ...draws, each };
}
