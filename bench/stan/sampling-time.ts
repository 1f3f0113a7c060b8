// Prints the processor seconds that `nuts` takes for each seed, with its warm-up, on one core. It has a process of its
// own, so that the first seed pays for the just-in-time compiler, as a first job does.
import { readFileSync } from 'node:fs';
import { completeOptions } from '../../api/plugins/validation.ts';
import { NUTS, type NutsOptions } from '../../shared/contracts/methods/nuts.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import { nuts } from '../../workers/methods/nuts/nuts.ts';
import { stanTarget } from '../../workers/methods/sampling/target.ts';
import { compileModel } from '../../workers/stan/model.ts';

const { program, data, seeds } = JSON.parse(readFileSync(0, 'utf8'));
const options = completeOptions(NUTS, {}) as NutsOptions;
const seconds: number[] = [];
for (const seed of seeds) {
  const source = { program, data, seed };
  const target = stanTarget(source, compileModel(source));
  const before = process.cpuUsage();
  // Under a job's name for the stage, the draws are the job's.
  await nuts(target, options, { driver: createDriver({ seed }).stage('sampling', 1) });
  const { user, system } = process.cpuUsage(before);
  seconds.push((user + system) / 1e6);
}
console.log(JSON.stringify(seconds));
