/** The regret of `steering`, `psrl` and `var-ids` over 5,000 steps, beside that of epsilon-greedy. */
import { mean, variance } from '../../workers/numeric/statistics.ts';
import { explore, exploreAtRandom, exploreByLogs, type Outcome, type Request, swimsRight } from './exploration.ts';
import { measureIntervals } from './tables-from-logs.ts';

type Task = Omit<Request, 'seed'>;
type Explorers = Record<string, (request: Request) => Promise<Outcome>>;

const deepSea = (size: number): Task => ({ environment: 'deep-sea', environmentOptions: { size } });

function methodsBy(run: Explorers[string]): Explorers {
  return Object.fromEntries(
    ['steering', 'psrl', 'var-ids'].map((method) => [method, (request: Request) => run({ ...request, method })]),
  );
}

export default async function measure(seeds: number): Promise<void> {
  const others = [{ environment: 'wide-narrow' }, { environment: 'prior-mdp' }];
  await compare('Defaults', seeds, [...[8, 15, 25].map(deepSea), ...others], {
    ...methodsBy(explore),
    'epsilon 0.1': (request) => exploreAtRandom(request, 0.1),
    'epsilon 0.5': (request) => exploreAtRandom(request, 0.5),
  });
  const withPapersPrior = [8, 14, 15].map((size) => ({ ...deepSea(size), options: { priorCount: 1 } }));
  await compare("The paper's prior", seeds, withPapersPrior, {
    ...methodsBy(explore),
    difference: (request) => explore({ ...request, options: { ...request.options, operator: 'difference' } }),
  });
  await compare('A job for each round', Math.min(seeds, 5), withPapersPrior.slice(0, 1), methodsBy(exploreByLogs));
  await measureIntervals(seeds);
}

async function compare(title: string, seeds: number, tasks: Task[], explorers: Explorers): Promise<void> {
  console.log(`\n${title}, ${seeds} seeds: regret ± its standard error (runs that end at the best policy)`);
  console.log(`| Environment | ${Object.keys(explorers).join(' | ')} |`);
  for (const task of tasks) {
    const cells = [[task.environment, task.environmentOptions?.size].filter(Boolean).join(', ')];
    for (const run of Object.values(explorers)) {
      const outcomes: Outcome[] = [];
      for (let seed = 1; seed <= seeds; seed++) outcomes.push(await run({ ...task, seed }));
      const regrets = outcomes.map(({ regret }) => regret);
      const error = Math.sqrt(variance(regrets) / Math.max(1, seeds - 1));
      const solved = task.environment === 'deep-sea' ? ` (${outcomes.filter(swimsRight).length})` : '';
      cells.push(`${mean(regrets).toFixed(0)} ± ${error.toFixed(0)}${solved}`);
    }
    console.log(`| ${cells.join(' | ')} |`);
  }
}
