/** Adam on a stochastic objective of several named parameters. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { valueAndGradients } from '../../engine/gradients.ts';
import { adamCoefficients, adamUpdate, oneCycle, zeroNegligibleSums } from '../../particles/adam.ts';
import type { MethodContext } from '../contract.ts';
import { type Loop, type Named, runLoop, type Trained, type Turn, type Updated, type Workload } from './loop.ts';

export interface Objective<Name extends string> extends Omit<Loop<Name>, 'update'> {
  /** One number. It is best that of a mean row, as the job's progress shows it. */
  loss(parameters: Named<NoInfer<Name>, Tensor>, turn: Turn): Tensor;
  /** Factors on the learning rate. At 0 a parameter is left to `constrain` and `afterStep`. Default 1. */
  rates?(update: number): Partial<Named<NoInfer<Name>, number>>;
  /** Replaces some parameters after each update. */
  constrain?(parameters: Named<NoInfer<Name>, Tensor>, turn: Turn): Partial<Named<NoInfer<Name>, Tensor>>;
}

type WithSums<Name extends string> = Name | `${Name}/gradientSum` | `${Name}/squareSum`;

/** The parameters, and Adam's two sums for each. */
export function withAdamSums<Name extends string>(parameters: Named<Name>): Named<WithSums<Name>> {
  const entries = Object.entries<Float32Array>(parameters).flatMap(([name, values]) => [
    [name, values],
    [`${name}/gradientSum`, new Float32Array(values.length)],
    [`${name}/squareSum`, new Float32Array(values.length)],
  ]);
  return Object.fromEntries(entries);
}

/** What `adamStep` takes for a step of `learningRate` at an update. */
export function adamStepSize(update: number, learningRate: number): number {
  return adamCoefficients(update, learningRate)[0];
}

/** The part of `state` that changes when the parameter `name` takes a step against `gradient`. */
export function adamStep<Name extends string>(
  state: Named<WithSums<NoInfer<Name>>, Tensor>,
  name: Name,
  gradient: Tensor,
  stepSize: Tensor,
): Named<WithSums<Name>, Tensor> {
  const [first, second] = [`${name}/gradientSum`, `${name}/squareSum`] as const;
  const before = { weights: state[name], gradientSum: state[first], squareSum: state[second] };
  const { weights, gradientSum, squareSum } = adamUpdate(before, gradient, stepSize);
  return { [name]: weights, [first]: gradientSum, [second]: squareSum } as Named<WithSums<Name>, Tensor>;
}

/** The learning rate rises to its peak and then decays to 0. */
export function minimise<Name extends string>(
  workload: Workload & { learningRate: number },
  objective: Objective<Name>,
  context: MethodContext,
): Promise<Trained<Name>> {
  const learningRate = oneCycle(workload.learningRate, workload.updates);
  const shapes = Object.entries(objective.shapes ?? {}).flatMap(([name, shape]) =>
    [name, `${name}/gradientSum`, `${name}/squareSum`].map((each) => [each, shape]),
  );
  const namesIn = (state: object): string[] => Object.keys(state).filter((name) => `${name}/squareSum` in state);
  const loop: Loop<string> = {
    ...objective,
    start: (random) => withAdamSums(objective.start(random)),
    shapes: Object.fromEntries(shapes),
    schedule(update): Record<string, number> {
      const stepSize = adamStepSize(update, learningRate(update));
      const scheduled: Record<string, number> = { ...objective.schedule?.(update), stepSize };
      const rates = (objective.rates?.(update) ?? {}) as Record<string, number>;
      for (const name in rates) scheduled[`stepSize/${name}`] = stepSize * rates[name];
      return scheduled;
    },
    update(state, turn): Updated<string> {
      const names = namesIn(state);
      const named = (points: Tensor[]): Named<Name, Tensor> =>
        Object.fromEntries(names.map((name, index) => [name, points[index]])) as Named<Name, Tensor>;
      const { value, gradients } = valueAndGradients(
        (...points) => objective.loss(named(points), turn),
        names.map((name) => state[name]),
      );
      const steps = names.map((name, index) =>
        adamStep(state, name, gradients[index], turn.scheduled[`stepSize/${name}`] ?? turn.scheduled.stepSize),
      );
      const moved = Object.assign({}, ...steps);
      return { state: { ...moved, ...objective.constrain?.(moved, turn) }, loss: value };
    },
    afterStep(state, done, random): void {
      for (const name of namesIn(state)) {
        const [gradientSum, squareSum] = [state[`${name}/gradientSum`], state[`${name}/squareSum`]];
        zeroNegligibleSums({ weights: state[name], gradientSum, squareSum });
      }
      objective.afterStep?.(state, done, random);
    },
  };
  return runLoop(workload, loop, context);
}
