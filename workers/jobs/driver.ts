import { setImmediate } from 'node:timers/promises';
import { type Arrays, nest, unnest } from '../../shared/arrays.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Division, Driver, Iteration, Metrics, Stepped } from '../methods/contract.ts';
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
  /** Takes the steps that can be divided. */
  team?: Team;
}

/** Several workers. */
export interface Team {
  size: number;
  /** The final state of each part. It may throw instead, and is asked again when the round's checkpoint is resumed. */
  perform(round: Round): Promise<Arrays[]>;
}

/** Steps that have been divided into parts. */
export interface Round {
  /** The same wherever the job is run, and different for each of its rounds. */
  name: string;
  parts: number;
  /** A driver that resumes from this arrives at the same round. */
  checkpoint(): Checkpoint;
  runPart(index: number, settings: Pick<DriverSettings, 'resumeFrom' | 'onStep'>): Promise<Arrays>;
}

interface StageState {
  step: number;
  finished: boolean;
  state: Arrays;
}

/** Where an iteration stands in the job, and which of its steps to make: by default all. */
interface Place {
  stage: string;
  span: Span;
  first?: number;
  end?: number;
}

type Loop = <State extends Arrays>(iteration: Iteration<State>, place: Place) => Promise<State>;

/** The one loop that every method's iterations run in. */
function createLoop({ seed, resumeFrom, onStep, team }: DriverSettings): Loop {
  const stages = resumeFrom ? unpack(resumeFrom) : new Map<string, StageState>();
  const checkpoint = (): Checkpoint => pack(stages);

  /** Makes the step `first`, or as many from there as the team can share. */
  async function advance<State extends Arrays>(
    iteration: Iteration<State>,
    state: State,
    place: Place & { first: number },
  ): Promise<Stepped<State> & Pick<Division<State>, 'steps'>> {
    const { stage, first } = place;
    const division = team && iteration.divide?.(state, first, team.size);
    if (!division) return { ...(await iteration.step(state, first, new Random(seed, stage, first))), steps: 1 };
    const { steps, parts } = division;
    const results = await team.perform({
      name: `${stage} ${first}`,
      parts: parts.length,
      checkpoint,
      runPart: (index, settings) =>
        createLoop({ ...settings, seed })(
          { steps: iteration.steps, updatesPerStep: iteration.updatesPerStep, ...parts[index] },
          { ...place, end: first + steps },
        ),
    });
    return { ...(await division.join(results)), steps };
  }

  return async <State extends Arrays>(iteration: Iteration<State>, place: Place): Promise<State> => {
    const { stage, span, first = 0, end = iteration.steps } = place;
    const current = stages.get(stage) ?? {
      step: first,
      finished: first >= end,
      state: await iteration.init(new Random(seed, stage, 'init')),
    };
    stages.set(stage, current);
    while (!current.finished) {
      const here = { stage, span, first: current.step };
      const { state, metrics, converged, steps } = await advance(iteration, current.state as State, here);
      current.state = state;
      current.step += steps;
      current.finished = converged === true || current.step >= end;
      const step = current.step * (iteration.updatesPerStep ?? 1);
      assertFinite(metrics, step);
      const fraction = Math.min(1, span.start + span.length * (converged ? 1 : current.step / iteration.steps));
      await onStep?.({ fraction, stage, step, metrics, checkpoint });
      await setImmediate();
    }
    return current.state as State;
  };
}

export function createDriver(settings: DriverSettings): Driver {
  const { seed } = settings;
  const loop = createLoop(settings);

  function driverFor(stage: string, span: Span): Driver {
    let hasRun = false;
    let allotted = 0;
    const names = new Set<string>();
    return {
      run<State extends Arrays>(iteration: Iteration<State>): Promise<State> {
        if (hasRun) throw new Error(`Stage "${stage}" ran two iterations. Give each a stage of its own.`);
        hasRun = true;
        return loop(iteration, { stage, span });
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
