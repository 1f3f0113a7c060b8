/** `ckil` beside `behaviour-cloning` at their defaults. Under one seed they get the same demonstrations and tests. */
import type { EnvironmentOptions } from '../../shared/contracts/environments.ts';
import type { CurvePoint } from '../../shared/contracts/policies.ts';
import { mean, variance } from '../../workers/numeric/statistics.ts';
import { type PolicyRun, runPolicy } from './run.ts';

const TEST_EPISODES = 50;

const TASKS = [
  { environment: 'cartpole', mistakeRate: 0.15, demonstrations: [1] },
  { environment: 'cartpole', mistakeRate: 0, demonstrations: [1, 3, 15] },
  { environment: 'acrobot', mistakeRate: 0, demonstrations: [1, 3, 15] },
  { environment: 'mountain-car-grid', mistakeRate: 0.05, demonstrations: [1, 3, 15] },
];

const pointOf = ({ curve }: PolicyRun): CurvePoint => (curve as CurvePoint[])[0];

function withRange(values: number[]): string {
  const [average, least, most] = [mean(values), Math.min(...values), Math.max(...values)].map(Math.round);
  return `${average} (${least} to ${most})`;
}

async function cellsOf(environment: string, environmentOptions: EnvironmentOptions, seeds: number): Promise<string[]> {
  const ckil: PolicyRun[] = [];
  const cloning: PolicyRun[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    ckil.push(await runPolicy({ method: 'ckil', environment, environmentOptions, seed }));
    cloning.push(await runPolicy({ method: 'behaviour-cloning', environment, environmentOptions, seed }));
  }
  const returns = [ckil, cloning].map((runs) => runs.map((run) => pointOf(run).return));
  const leads = returns[0].map((own, at) => own - returns[1][at]);
  const agreement = (runs: PolicyRun[]): string =>
    mean(runs.flatMap(({ policy }) => policy.findings.agreement?.share ?? [])).toFixed(2);
  return [
    mean(ckil.map((run) => pointOf(run).demonstratorReturn as number)).toFixed(0),
    ...returns.map(withRange),
    `${Math.round(mean(leads))} ± ${Math.round(Math.sqrt(variance(leads) / (seeds - 1)))}`,
    [ckil, cloning].map(agreement).join(', '),
  ];
}

export default async function measure(seeds: number): Promise<void> {
  console.log('| Environment | Mistakes | Episodes | Demonstrator | `ckil` | `behaviour-cloning` | Lead | Agreement |');
  console.log(`|${' --- |'.repeat(8)}`);
  for (const { environment, mistakeRate, demonstrations } of TASKS) {
    for (const episodes of demonstrations) {
      const cells = await cellsOf(
        environment,
        { rounds: 1, episodes, mistakeRate, testEpisodes: TEST_EPISODES },
        seeds,
      );
      console.log(`| \`${environment}\` | ${100 * mistakeRate}% | ${episodes} | ${cells.join(' | ')} |`);
    }
  }
}
