/** What a prior that is learnt from unlabelled rows does for `sghmc`, with five labels of each class. */
import { planPrior } from '../api/jobs/prior-plan.ts';
import type { Limits } from '../shared/config.ts';
import type { Dataset } from '../shared/contracts/datasets.ts';
import type { PriorPlan, PriorSubject } from '../shared/contracts/learnt-priors.ts';
import type { InvariantPriorOptions } from '../shared/contracts/methods/learnt-priors.ts';
import type { PriorRequest } from '../shared/contracts/prior-request.ts';
import type { Table } from '../shared/tables/table.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { createDriver } from '../workers/jobs/driver.ts';
import { learnPrior } from '../workers/learning/priors/learn.ts';
import { type Inheritance, inheritanceOf } from '../workers/learning/priors/stored.ts';
import { perturbationOf, readSubject } from '../workers/learning/priors/subject.ts';
import type { MethodContext } from '../workers/methods/contract.ts';
import { measureSensitivity } from '../workers/methods/priors/invariant-prior.ts';
import type { GaussianMixture } from '../workers/networks/gaussian-mixture.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean } from '../workers/numeric/statistics.ts';
import { type FewLabels, readTask, readTurnedDigits, scoreSplits } from './few-labels/tasks.ts';
import { type Flags, printTable, tablesCommand } from './tabular/runner.ts';

interface Prior {
  plan: PriorPlan;
  inherited: Inheritance;
}

const DEGREES = 30;
const LIMITS = { weights: 1e8, columns: 1000 } as Limits;
const TABLES = ['digits', 'turned-digits', 'wine', 'breast-cancer'];

const command = tablesCommand(TABLES, 'draws of the labelled rows (default: 3)');
const { data, tables, splits = 3 } = command.parse().opts<Flags>();
const device = await openDevice('cpu');
const newContext = (): MethodContext => ({ device, driver: createDriver({ seed: 1 }) });

function seenRows({ columns, rows, seen }: FewLabels): Table {
  async function* batches(): ReturnType<Table['batches']> {
    yield rows.slice(0, seen);
  }
  return { columns, rows: seen, batches };
}

async function learn(task: FewLabels, request: Partial<PriorRequest>): Promise<Prior> {
  const dataset = { columns: task.columns, rows: task.seen } as Dataset;
  const usual = { type: 'prior', method: 'invariant-prior', target: task.target, task: 'classification' } as const;
  const { plan } = planPrior({ ...usual, ...request }, dataset, LIMITS);
  const { posterior, features } = await learnPrior(plan, seenRows(task), newContext());
  return { plan, inherited: inheritanceOf(posterior, features) };
}

/** The base prior, shrunk evenly to the entropy of a learnt one. It shows what is owed to a mere change of scale. */
function shrunkLike({ plan, inherited }: Prior, learnt: Prior): Prior {
  const { logStds } = inherited.mixture;
  const shift = mean(learnt.inherited.mixture.logStds) - mean(logStds);
  const mixture = { ...inherited.mixture, logStds: logStds.map((logStd) => logStd + shift) };
  return { plan, inherited: { ...inherited, mixture } };
}

async function sensitivityOf(task: FewLabels, plan: PriorPlan, mixture: GaussianMixture): Promise<number> {
  const options = plan.options as InvariantPriorOptions;
  const read = await readSubject(seenRows(task), plan.subject as PriorSubject, new Random(1), options.perturbation);
  const perturb = perturbationOf(options.perturbation, read);
  return measureSensitivity({ ...read, perturb }, mixture, options, newContext());
}

/** At a weight of 0 the job gives the base prior, which is the default of training, with the encoding of the others. */
async function priorsFor(task: FewLabels, table: string): Promise<Record<string, Prior>> {
  const isImage = table.endsWith('digits');
  const turning = { type: 'rotation', inputShape: [8, 8], degrees: DEGREES };
  const perturbation = table === 'turned-digits' ? turning : { type: 'dropout' };
  const invariant = (options: object): Promise<Prior> =>
    learn(task, { options: { perturbation, ...options }, ...(!isImage && { network: { type: 'linear' } }) });
  const base = await invariant({ invarianceWeight: 0, steps: 1 });
  const usual = await invariant({});
  if (!isImage) return { base, invariant: usual, reference: await learn(task, { method: 'reference-prior' }) };
  const strong = await invariant({ invarianceWeight: 100 });
  return {
    base,
    invariant: usual,
    'weight 100': strong,
    'weight 100, mixture': await invariant({ invarianceWeight: 100, family: 'mixture' }),
    'base, shrunk to weight 100': shrunkLike(base, strong),
  };
}

for (const table of tables) {
  const task = await (table === 'turned-digits' ? readTurnedDigits(data, DEGREES) : readTask(data, table));
  const priors = await priorsFor(task, table);
  const options = { particles: 2, prior: { type: 'learnt', model: 'prior' } };
  const lines = [];
  for (const [name, { plan, inherited }] of Object.entries(priors)) {
    const learner = { method: 'sghmc', options, network: plan.subject?.network, inherited };
    const sensitivity = (await sensitivityOf(task, priors.base.plan, inherited.mixture)).toFixed(3);
    lines.push({ [table]: name, sensitivity, ...(await scoreSplits(task, learner, { splits })) });
  }
  const { plan, inherited } = priors.base;
  if (plan.subject?.network.type === 'mlp') {
    const learner = { method: 'mc-dropout', options: {}, network: plan.subject.network, inherited };
    lines.push({ [table]: 'mc-dropout', sensitivity: '', ...(await scoreSplits(task, learner, { splits })) });
  }
  printTable(lines);
}
