import { valueAndGradients } from '../../engine/gradients.ts';
import type { Random } from '../../numeric/random.ts';
import { sum } from '../../numeric/statistics.ts';
import { oneCycle } from '../../particles/adam.ts';
import type { MethodContext } from '../contract.ts';
import { runLoop, type Trained, type Workload } from '../variational/loop.ts';
import { warmUp } from '../variational/mean-field-training.ts';
import { adamStep, adamStepSize, withAdamSums } from '../variational/minimise.ts';
import { lossAt, type Objective, type Point, variatesFor, whitenersAt } from './objective.ts';
import type { Structure } from './parameters.ts';

export interface Training extends Workload {
  learningRate: number;
  warmupFraction: number;
}

/** Of a target's variance. */
const FIRST_NOISE = 0.1;

/** The multiplications of one row's pass. */
export function workOfRow({ widths, inducingPoints }: Structure): number {
  return sum(
    widths.slice(1).map((outputs, layer) => inducingPoints * (widths[layer] + inducingPoints * (outputs + 1))),
  );
}

/** Adam on every parameter at once. The matrices are factorised anew after each update. */
export function trainDeepGp(
  objective: Objective,
  workload: Training,
  firstWeights: (random: Random) => Float32Array,
  context: MethodContext,
): Promise<Trained<keyof Point<unknown>>> {
  const learningRate = oneCycle(workload.learningRate, workload.updates);
  const share = warmUp(workload.warmupFraction, workload.updates);
  return runLoop(
    workload,
    {
      start(random) {
        const weights = firstWeights(random);
        const logNoise = Float32Array.from(objective.noiseFloors, () => Math.log(FIRST_NOISE));
        return { ...withAdamSums({ weights, logNoise }), whiteners: whitenersAt(objective, weights) };
      },
      variates: variatesFor(objective, workload.batches.size),
      schedule: (update) => ({ stepSize: adamStepSize(update, learningRate(update)), share: share(update) }),
      update(state, turn) {
        const { value, gradients } = valueAndGradients(
          (weights, logNoise) =>
            lossAt(objective, { weights, logNoise, whiteners: state.whiteners }, turn, turn.scheduled.share),
          [state.weights, state.logNoise],
        );
        const { stepSize } = turn.scheduled;
        const moved = {
          ...adamStep(state, 'weights', gradients[0], stepSize),
          ...adamStep(state, 'logNoise', gradients[1], stepSize),
        };
        return { state: moved, loss: value };
      },
      longestStep: 1,
      afterStep(state) {
        state.whiteners = whitenersAt(objective, state.weights);
      },
    },
    context,
  );
}
