/** Runs Markov chains of any kernel. The draws depend on the seed alone: not on the threads, nor on checkpoints. */
import { type Arrays, mapArrays, nest, unnest } from '../../../shared/arrays.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp, mean, sum } from '../../numeric/statistics.ts';
import type { Driver, Iteration, MethodContext, Metrics, Stepped } from '../contract.ts';
import type { ChainPlan, ChainRun, ChainState, ChainTarget, Kernel, KernelRecipe } from './contract.ts';
import { type Crew, openCrew } from './crew.ts';
import { evaluate, type Travelled } from './stretch.ts';

/** Of each chain: about a tenth of a second. */
const OPERATIONS_IN_A_STRETCH = 1e8;
const MOST_TRANSITIONS_IN_A_STRETCH = 50;
const USUAL_GRADIENTS = 32;
const FEWEST_GRADIENTS = 3;
/** The cost of a leapfrog step itself, without the density. */
const OPERATIONS_AROUND_A_GRADIENT = 300;

/** Each chain's state under its number, and what all have given so far, laid out as in `ChainRun`. */
type Progress = Arrays & Record<'gradients' | 'positions' | 'figures', Float64Array>;

interface Run extends Required<ChainPlan> {
  target: ChainTarget;
  kernels: Kernel[];
  crew: Crew;
}

interface Phase {
  firstIteration: number;
  draws: number;
  thin: number;
  isKept: boolean;
  begin(random: Random): ChainState[] | Promise<ChainState[]>;
}

export async function runChains<Settings, State extends ChainState>(
  target: ChainTarget,
  recipe: KernelRecipe<Settings, State>,
  plan: ChainPlan,
  { driver, devices }: Pick<MethodContext, 'driver' | 'devices'>,
): Promise<ChainRun<State>> {
  const { chains, warmup, draws, thin = 1, operations = USUAL_GRADIENTS * target.operations } = plan;
  const kernels: Kernel[] = Array.from({ length: chains }, () => recipe.createKernel(target, recipe.settings));
  const crew = openCrew(target, recipe, kernels, devices?.length ?? 1);
  try {
    return (await runPhases(
      { chains, warmup, draws, thin, operations, target, kernels, crew },
      driver,
    )) as ChainRun<State>;
  } finally {
    await crew.dispose();
  }
}

async function runPhases(run: Run, driver: Driver): Promise<ChainRun<ChainState>> {
  const { chains, warmup, draws, thin, kernels } = run;
  const share = warmup / (warmup + draws * thin);
  const warming = { firstIteration: 0, draws: warmup, thin: 1, isKept: false };
  const warm = await driver
    .stage('warmup', share)
    .run(iterate(run, { ...warming, begin: (random) => startChains(run, random) }));
  const begin = (): ChainState[] => statesOf(warm, chains).map((state) => mapArrays(state, (array) => array.slice()));
  const done = await driver
    .stage('draws', 1 - share)
    .run(iterate(run, { firstIteration: warmup, draws, thin, isKept: true, begin }));
  const { columns } = kernels[0];
  const column = (index: number): Float64Array =>
    new Float64Array(chains * draws).map((_, draw) => done.figures[draw * columns.length + index]);
  return {
    positions: done.positions,
    columns: Object.fromEntries(columns.map((name, index) => [name, column(index)])),
    states: statesOf(done, chains),
    gradients: { warmup: warm.gradients, sampling: done.gradients },
  };
}

async function startChains({ target, kernels }: Run, random: Random): Promise<ChainState[]> {
  const states: ChainState[] = [];
  for (const kernel of kernels)
    states.push((await evaluate(kernel.init(await target.start(random), random), target)).result);
  return states;
}

function iterate(run: Run, { firstIteration, draws, thin, isKept, begin }: Phase): Iteration<Progress> {
  const { chains, target, crew } = run;
  const { columns } = run.kernels[0];
  const transitions = Math.min(MOST_TRANSITIONS_IN_A_STRETCH, OPERATIONS_IN_A_STRETCH / run.operations);
  const drawsInStep = clamp(Math.floor(transitions / thin), 1, Math.max(1, draws));
  const kept = isKept ? chains * draws : 0;
  return {
    steps: Math.ceil(draws / drawsInStep),
    updatesPerStep: drawsInStep * thin,
    init: async (random) => ({
      ...nestStates(await begin(random)),
      gradients: new Float64Array(chains),
      positions: new Float64Array(kept * target.dimension),
      figures: new Float64Array(kept * columns.length),
    }),
    async step(progress: Progress, index: number, random: Random): Promise<Stepped<Progress>> {
      const done = index * drawsInStep;
      const span = { firstIteration: firstIteration + done * thin, draws: Math.min(drawsInStep, draws - done), thin };
      const keys = [random.uint32(), random.uint32()];
      const stretches = statesOf(progress, chains).map((state, chain) => ({ ...span, state, keys: [...keys, chain] }));
      const gradientsEach = sum(progress.gradients) / Math.max(1, chains * done * thin);
      const results = await crew.travel(stretches, operationsLeft(run, span.firstIteration, gradientsEach));
      for (const [chain, { positions, figures, gradients }] of results.entries()) {
        progress.gradients[chain] += gradients;
        if (!isKept) continue;
        progress.positions.set(positions, (chain * draws + done) * target.dimension);
        progress.figures.set(figures, (chain * draws + done) * columns.length);
      }
      const state = { ...progress, ...nestStates(results.map(({ state }) => state)) };
      return { state, metrics: metricsOf(results, columns) };
    },
  };
}

/** @param gradientsEach in a transition, so far */
function operationsLeft(run: Run, iteration: number, gradientsEach: number): number {
  const gradient = run.target.operations + OPERATIONS_AROUND_A_GRADIENT;
  // A kernel whose transitions cost more than usual does work of its own, which its gradients do not show.
  const ownWork = Math.max(0, run.operations - USUAL_GRADIENTS * gradient);
  const transitions = run.chains * (run.warmup + run.draws * run.thin - iteration);
  return transitions * (Math.max(FEWEST_GRADIENTS, gradientsEach) * gradient + ownWork);
}

function metricsOf(results: Travelled[], columns: readonly string[]): Metrics {
  const index = columns.indexOf('lp__');
  if (index < 0) return {};
  return { logDensity: mean(results.map(({ figures }) => figures[figures.length - columns.length + index])) };
}

function nestStates(states: ChainState[]): Arrays {
  return Object.assign({}, ...states.map((state, chain) => nest(String(chain), state)));
}

function statesOf(progress: Progress, chains: number): ChainState[] {
  return Array.from({ length: chains }, (_, chain) => unnest(String(chain), progress) as ChainState);
}
