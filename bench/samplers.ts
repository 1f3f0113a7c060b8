/** Every sampler at its defaults, through HTTP: its error on six posteriors, and on a mixture with separated modes. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Option, program } from 'commander';
import type { SampleResult } from '../shared/contracts/jobs.ts';
import { SAMPLERS } from '../shared/contracts/methods/samplers.ts';
import { sum } from '../workers/numeric/statistics.ts';
import { loadPosteriors, POSTERIOR_NAMES, score } from './posteriors/posteriors.ts';
import { type Service, withService } from './support/service.ts';
import { percent, printTable } from './tabular/runner.ts';

interface Problem {
  name: string;
  program: string;
  data: Record<string, unknown>;
  error(result: SampleResult): string;
}

type Outcome = { error: string; seconds: number; warnings: string[] } | { refusal: string };

const SHARES = [0.5, 0.3, 0.2];

/** Its modes are over 16 of their standard deviations apart. The error is the share of draws in the wrong one. */
const MIXTURE: Problem = {
  name: 'modes',
  program: `data { vector[3] share; array[3] vector[2] centre; }
    parameters { vector[2] x; }
    model {
      vector[3] part = log(share);
      for (k in 1:3) part[k] += normal_lpdf(x | centre[k], 0.5);
      target += log_sum_exp(part);
    }
    generated quantities {
      array[3] int near;
      for (k in 1:3) near[k] = distance(x, centre[k]) < 2.5;
    }`,
  data: {
    share: SHARES,
    centre: [
      [-5, -2],
      [4, -3],
      [1, 5],
    ],
  },
  error: ({ parameters }) =>
    percent(1 - sum(SHARES.map((share, mode) => Math.min(share, parameters[`near[${mode + 1}]`].mean)))),
};

const names = SAMPLERS.map(({ name }) => name);
const flags = program
  .addOption(
    new Option('--data <folder>', 'the folder with posteriors/').env('CREDENCE_BENCH_DATA').makeOptionMandatory(),
  )
  .addOption(new Option('--methods <names...>', 'the samplers to run').choices(names).default(names, 'all'))
  .option('--results <file>', 'keep the outcomes in this JSON file, and run only those that it lacks')
  .parse()
  .opts<{ data: string; methods: string[]; results?: string }>();

const posteriors = loadPosteriors(flags.data, POSTERIOR_NAMES).map((posterior): Problem => {
  const error = ({ parameters }: SampleResult): string => {
    const { meanError, sdError } = score(posterior, parameters);
    return `${meanError.toFixed(2)}, ${Math.round(100 * sdError)}%`;
  };
  return { ...posterior, error };
});
const problems = [...posteriors, MIXTURE];

async function attempt(service: Service, method: string, { program, data, error }: Problem): Promise<Outcome> {
  const start = performance.now();
  try {
    const result = await service.run<SampleResult>({ type: 'sample', method, program, data, seed: 1 });
    return { error: error(result), seconds: (performance.now() - start) / 1000, warnings: result.warnings };
  } catch (fault) {
    return { refusal: (fault as Error).message };
  }
}

const outcomes: Record<string, Record<string, Outcome>> = flags.results && existsSync(flags.results)
  ? JSON.parse(readFileSync(flags.results, 'utf8'))
  : {};
await withService({ CREDENCE_WORKERS: 1 }, async (service) => {
  for (const method of flags.methods) {
    outcomes[method] ??= {};
    for (const problem of problems) {
      outcomes[method][problem.name] ??= await attempt(service, method, problem);
      console.error(method, problem.name, JSON.stringify(outcomes[method][problem.name]));
      if (flags.results) writeFileSync(flags.results, JSON.stringify(outcomes));
    }
  }
});

console.log('The worst error of a mean, in standard deviations, and of a standard deviation. † marks a warning.\n');
printTable(
  flags.methods.map((method) => {
    const own = problems.map(({ name }) => outcomes[method][name]);
    const cells = own.map((outcome, index) => [
      problems[index].name,
      'refusal' in outcome ? 'refused' : `${outcome.error}${outcome.warnings.length > 0 ? ' †' : ''}`,
    ]);
    const seconds = sum(own.map((outcome) => ('seconds' in outcome ? outcome.seconds : 0)));
    return { method, ...Object.fromEntries(cells), 'seconds in all': seconds.toFixed(0) };
  }),
);
