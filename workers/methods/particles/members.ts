/** Particles that exchange no messages: what a deep ensemble and SWAG have in common. */

import { balancedLoss } from '../../networks/model.ts';
import { adamCoefficients, adamDirection, oneCycle } from '../../particles/adam.ts';
import { compileDescent } from '../../particles/descent.ts';
import { muonDirection, workOfMuon } from '../../particles/muon.ts';
import { choosePace, type Pace, workOfUpdate } from '../../particles/pace.ts';
import type { Driver, Fit } from '../contract.ts';
import { defaultWeightDecay } from './defaults.ts';
import { type Advance, LEAST_STEPS, type Trained, trainWithEarlyStopping } from './early-stopping.ts';
import { answerOutOfFold, heldOutFolds } from './out-of-fold.ts';
import type { SetUp } from './set-up.ts';
import { weightDraws } from './weight-draws.ts';

export interface Schedule {
  updates: number;
  leastSteps: number;
  learningRate(update: number): number;
  weightDecay?: number;
  optimizer?: 'adam' | 'muon';
}

/** Compiles the members' updates for as long as `use` runs. */
export async function withDescent<Result>(
  { model, examples, particles, batches }: SetUp,
  { updates, leastSteps, learningRate, optimizer, weightDecay = defaultWeightDecay(examples.rows) }: Schedule,
  use: (pace: Pace, advance: Advance) => Promise<Result>,
): Promise<Result> {
  const { architecture } = model;
  const isMuon = optimizer === 'muon';
  // An update's unit of work stands for three multiplications, as it counts only the forward pass.
  const optimizerWork = isMuon ? (particles.count * workOfMuon(architecture)) / 3 : 0;
  const pace = choosePace(
    updates,
    workOfUpdate(architecture, particles.count, batches.size) + optimizerWork,
    leastSteps,
  );
  const descent = await compileDescent({
    particles,
    architecture,
    batches,
    loss: (weights, batch) => balancedLoss(model, weights, batch),
    direction: isMuon ? muonDirection(architecture) : adamDirection,
    updatesPerCall: pace.updatesPerCall,
  });
  const coefficients = (update: number): number[] => adamCoefficients(update, learningRate(update), weightDecay);
  try {
    return await use(pace, (state, first) =>
      descent.advance(state, { first, updates: pace.updatesPerStep, coefficients }),
    );
  } finally {
    await descent.dispose();
  }
}

export function trainMembers(
  setUp: SetUp,
  options: { learningRate: number } & Pick<Schedule, 'weightDecay' | 'optimizer'>,
  driver: Driver,
): Promise<Trained> {
  const schedule: Schedule = {
    updates: setUp.updates,
    leastSteps: LEAST_STEPS,
    learningRate: oneCycle(options.learningRate, setUp.updates),
    weightDecay: options.weightDecay,
    optimizer: options.optimizer,
  };
  return withDescent(setUp, schedule, (pace, advance) => trainWithEarlyStopping(setUp, pace, advance, driver));
}

/** A member's held-out errors include its own share of the disagreement, which the mixture of members adds again. */
const SPREAD_IN_A_MIXTURE = 0.9;

export async function ensembleFit(setUp: SetUp, trained: Trained): Promise<Fit> {
  const factor = setUp.particles.count > setUp.particlesPerFold ? SPREAD_IN_A_MIXTURE : 1;
  return {
    posterior: weightDraws(
      setUp.model,
      trained.weights,
      trained.spread.map((spread) => factor * spread),
    ),
    outOfFold: await answerOutOfFold(setUp, trained),
    folds: heldOutFolds(setUp, trained),
  };
}
