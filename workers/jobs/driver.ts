import { setImmediate } from 'node:timers/promises';
import { type Arrays, nest, unnest } from '../../shared/arrays.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Driver, Iteration, Metrics } from '../methods/contract.ts';
import { Random } from '../numeric/random.ts';

/** The state of every iteration begun so far, by stage. */
export interface Checkpoint {
  stages: Record<string, { step: number; finished: boolean }>;
  arrays: Arrays;
}

export interface StepReport {
  fraction: number;
  stage: string;
  step: number;
  metrics: Metrics;
  /** Shares its arrays with the running iteration, so write or copy it before returning. */
  checkpoint(): Checkpoint;
}

export interface DriverSettings {
  seed: number;
  resumeFrom?: Checkpoint;
  /** Called after every step. Throwing from it stops the work. */
  onStep?(report: StepReport): void | Promise<void>;
}

interface StageState {
  step: number;
  finished: boolean;
  state: Arrays;
}

/** The one loop that every method's iterations run in. */
export function createDriver({ seed, resumeFrom, onStep }: DriverSettings): Driver {
  const stages = resumeFrom ? unpack(resumeFrom) : new Map<string, StageState>();
  const checkpoint = (): Checkpoint => pack(stages);

  async function run<State extends Arrays>(iteration: Iteration<State>, stage: string, span: Span): Promise<State> {
    const current = stages.get(stage) ?? {
      step: 0,
      finished: iteration.steps === 0,
      state: await iteration.init(new Random(seed, stage, 'init')),
    };
    stages.set(stage, current);
    while (!current.finished) {
      const random = new Random(seed, stage, current.step);
      const { state, metrics, converged } = await iteration.step(current.state as State, current.step, random);
      current.state = state;
      current.step += 1;
      current.finished = converged === true || current.step >= iteration.steps;
      const step = current.step * (iteration.updatesPerStep ?? 1);
      assertFinite(metrics, step);
      const fraction = Math.min(1, span.start + span.length * (current.finished ? 1 : current.step / iteration.steps));
      await onStep?.({ fraction, stage, step, metrics, checkpoint });
      await setImmediate();
    }
    return current.state as State;
  }

  function driverFor(stage: string, span: Span): Driver {
    let hasRun = false;
    let allotted = 0;
    const names = new Set<string>();
    return {
      run<State extends Arrays>(iteration: Iteration<State>): Promise<State> {
        if (hasRun) throw new Error(`Stage "${stage}" ran two iterations. Give each a stage of its own.`);
        hasRun = true;
        return run(iteration, stage, span);
      },
      stage(name: string, share: number): Driver {
        if (names.has(name)) throw new Error(`Stage "${stage}" has two parts named "${name}".`);
        names.add(name);
        const start = span.start + span.length * allotted;
        allotted += share;
        return driverFor(stage ? `${stage}/${name}` : name, { start, length: span.length * share });
      },
      random: (purpose) => new Random(seed, stage, 'purpose', purpose),
    };
  }

  return driverFor('', { start: 0, length: 1 });
}

/** A part of the job's progress, which runs from 0 to 1. */
interface Span {
  start: number;
  length: number;
}

function assertFinite(metrics: Metrics, step: number): void {
  const broken = Object.keys(metrics).find((name) => !Number.isFinite(metrics[name]));
  if (broken === undefined) return;
  throw new CredenceError(
    'diverged',
    `Training diverged by step ${step}: "${broken}" is not a finite number. ` +
      'Try a smaller options.learningRate, and look for extreme values in the data.',
  );
}

function pack(stages: Map<string, StageState>): Checkpoint {
  const checkpoint: Checkpoint = { stages: {}, arrays: {} };
  for (const [stage, { step, finished, state }] of stages) {
    checkpoint.stages[stage] = { step, finished };
    Object.assign(checkpoint.arrays, nest(`${stage}:state`, state));
  }
  return checkpoint;
}

function unpack({ stages, arrays }: Checkpoint): Map<string, StageState> {
  return new Map(
    Object.entries(stages).map(([stage, at]) => [stage, { ...at, state: unnest(`${stage}:state`, arrays) }]),
  );
}
