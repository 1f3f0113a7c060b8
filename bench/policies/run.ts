/** A `policy` job in this process, with the API's checks and without its store. */
import { planPolicy } from '../../api/jobs/policies/plan.ts';
import type { PolicyRequest } from '../../shared/contracts/policy-request.ts';
import { logOfRecords } from '../../shared/policies/log.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { createDriver, type DriverSettings } from '../../workers/jobs/driver.ts';
import { type LearntPolicy, learnPolicy } from '../../workers/learning/policies/learn.ts';

export interface PolicyRun extends LearntPolicy {
  method: string;
  firstSeed: number;
  warnings: string[];
}

export async function runPolicy(
  fields: Omit<PolicyRequest, 'type' | 'dataset' | 'parent'>,
  { parent, ...driving }: { parent?: PolicyRun } & Omit<DriverSettings, 'seed'> = {},
): Promise<PolicyRun> {
  const request = { type: 'policy', seed: 1, ...fields } as const;
  const { plan, batch, warnings } = planPolicy(request, fields.transitions && logOfRecords(fields.transitions), parent);
  const firstSeed = parent?.firstSeed ?? plan.seed;
  const known = parent && { ...parent.policy, memory: structuredClone(parent.posterior.arrays) };
  const learnt = await learnPolicy(
    { plan, batch, parent: known, firstSeed },
    {
      driver: createDriver({ seed: plan.seed, ...driving }),
      device: await openDevice('cpu'),
      innerDriver: (seed) => createDriver({ seed }),
    },
  );
  return { ...learnt, method: plan.method, firstSeed, warnings: [...warnings, ...(learnt.warnings ?? [])] };
}
