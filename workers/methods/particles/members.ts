/** Particles that exchange no messages: what a deep ensemble and SWAG have in common. */
import type { Optimizer } from '../../../shared/contracts/methods/particles.ts';
import { balancedLoss } from '../../networks/model.ts';
import { adamDirection, oneCycle } from '../../particles/adam.ts';
import { compileDescent } from '../../particles/descent.ts';
import { muonDirection, workOfMuon } from '../../particles/muon.ts';
import { choosePace, workOfUpdate } from '../../particles/pace.ts';
import type { Driver, Fit } from '../contract.ts';

import { type BestStep, LEAST_STEPS, type Motion, type Trained, trainWithEarlyStopping } from './early-stopping.ts';
import { answerOutOfFold, heldOutFolds } from './out-of-fold.ts';
import type { SetUp } from './set-up.ts';
import { weightDraws } from './weight-draws.ts';

export interface Schedule {
  updates: number;
  leastSteps: number;
  learningRate(update: number): number;
  optimizer: Optimizer;
  /** Where in a particle's sequence of batches an update takes its own. In order when absent. */
  batchOf?(update: number): number;
}

/** A row that falls outside a narrow density has a huge gradient, which would throw its network far off. */
const LARGEST_GRADIENT = 1;

/** Compiles the members' updates for as long as `use` runs. */
export async function withDescent<Result>(
  { model, placement, batches, weightDecay }: SetUp,
  { updates, leastSteps, learningRate, optimizer, batchOf }: Schedule,
  use: (motion: Motion) => Promise<Result>,
): Promise<Result> {
  const { architecture } = model;
  const isMuon = optimizer === 'muon';
  const optimizerWork = isMuon ? placement.count * workOfMuon(architecture) : 0;
  const pace = choosePace(
    updates,
    workOfUpdate(architecture, placement.count, batches.size) + optimizerWork,
    leastSteps,
  );
  const descent = compileDescent({
    placement,
    architecture,
    batches,
    loss: (weights, batch) => balancedLoss(model, weights, batch),
    direction: isMuon ? muonDirection(architecture) : adamDirection,
    weightDecay,
    largestGradient: LARGEST_GRADIENT,
    updatesPerCall: pace.updatesPerCall,
  });
  try {
    return await use({
      pace,
      isIndependent: true,
      advance: (particles, first) =>
        descent.advance(particles, { first, updates: pace.updatesPerStep, learningRate, batchOf }),
    });
  } finally {
    await descent.dispose();
  }
}

export function trainMembers(setUp: SetUp, driver: Driver): Promise<BestStep> {
  const { updates, optimizer } = setUp;
  const learningRate = oneCycle(setUp.learningRate, updates);
  const schedule: Schedule = { updates, leastSteps: LEAST_STEPS, learningRate, optimizer };
  return withDescent(setUp, schedule, (motion) => trainWithEarlyStopping(setUp, motion, driver));
}

export async function ensembleFit(setUp: SetUp, trained: Trained): Promise<Fit> {
  return {
    posterior: weightDraws(setUp.model, trained.weights, trained.spread),
    outOfFold: await answerOutOfFold(setUp, trained),
    folds: heldOutFolds(setUp, trained),
    warnings: setUp.warnings,
  };
}
