import { dot } from './linear-algebra.ts';

/**
 * Work that pauses now and then, so that whoever runs it can report progress or stop. Each pause yields a rough count of
 * the simple operations since the last one.
 */
export type Work<Result> = Generator<number, Result, void>;

export interface Evaluated {
  /** Not finite at a point that is out of bounds. */
  value: number;
  gradient: Float64Array;
}

export interface Stopping {
  evaluations: number;
  /** Stop when two steps in a row each gain less than this. */
  tolerance: number;
}

interface Curvature {
  step: Float64Array;
  change: Float64Array;
}

const MEMORY = 12;
/** No coordinate moves further in one step. They are all logarithms or weights of about unit size. */
const LONGEST_MOVE = 2;
const SUFFICIENT_DECREASE = 1e-4;

/** L-BFGS with backtracking (Liu and Nocedal, "On the limited memory BFGS method for large scale optimization"). */
export function* minimise(
  objective: (point: Float64Array) => Work<Evaluated>,
  start: Float64Array,
  { evaluations, tolerance }: Stopping,
): Work<Float64Array> {
  const history: Curvature[] = [];
  let point = start;
  let here = yield* objective(point);
  let direction = descentDirection(here.gradient, history);
  for (let used = 1, smallGains = 0; used < evaluations && smallGains < 2; used++) {
    const slope = dot(direction, here.gradient);
    if (!(slope < -1e-3 * tolerance)) break;
    const step = direction;
    const trial = point.map((value, index) => value + step[index]);
    const there = yield* objective(trial);
    if (!(there.value <= here.value + SUFFICIENT_DECREASE * slope)) {
      direction = step.map((value) => 0.3 * value);
      continue;
    }
    const before = here.gradient;
    const change = there.gradient.map((value, index) => value - before[index]);
    if (dot(step, change) > 0) history.push({ step, change });
    if (history.length > MEMORY) history.shift();
    smallGains = here.value - there.value < tolerance ? smallGains + 1 : 0;
    point = trial;
    here = there;
    direction = descentDirection(here.gradient, history);
  }
  return point;
}

/** The two-loop recursion. */
function descentDirection(gradient: Float64Array, history: Curvature[]): Float64Array {
  const direction = gradient.map((value) => -value);
  const add = (factor: number, vector: Float64Array): void => {
    for (let index = 0; index < direction.length; index++) direction[index] += factor * vector[index];
  };
  const factors = history.toReversed().map(({ step, change }) => {
    const factor = dot(step, direction) / dot(step, change);
    add(-factor, change);
    return factor;
  });
  const last = history.at(-1);
  const scale = last
    ? dot(last.step, last.change) / dot(last.change, last.change)
    : 1 / Math.hypot(1, Math.sqrt(dot(gradient, gradient)));
  for (let index = 0; index < direction.length; index++) direction[index] *= scale;
  for (const { step, change } of history)
    add((factors.pop() as number) - dot(change, direction) / dot(step, change), step);
  const longest = direction.reduce((largest, value) => Math.max(largest, Math.abs(value)), LONGEST_MOVE);
  return direction.map((value) => (value * LONGEST_MOVE) / longest);
}

/** Does the work without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
