/** Trains a version afresh on all the demonstrations so far, and judges it on some that are held out. */
import type { CkilOptions, CloningOptions } from '../../../../shared/contracts/methods/imitation.ts';
import type { Transitions } from '../../../../shared/policies/transitions.ts';
import type { Driver } from '../../../methods/contract.ts';
import { baselineAgreement, heldOutAgreement, type Trial, trialOf } from '../../../methods/imitation/agreement.ts';
import type { Training } from '../../../methods/imitation/contract.ts';
import {
  type Demonstrations,
  foldsOf,
  resampleRows,
  takeDemonstrations,
} from '../../../methods/imitation/demonstrations.ts';
import { distanceLimit } from '../../../methods/imitation/distance.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { argMax, clamp } from '../../../numeric/statistics.ts';
import type { Round } from '../contract.ts';
import type { Form, InputScaling } from './form.ts';

export type KeptLog = Pick<Transitions, 'states' | 'actions' | 'continues' | 'episodes'>;

export type Learnt = KeptLog &
  InputScaling & {
    /** [1 + resamples, size]: the policy first. */
    parameters: Float32Array;
    /** Each of these is empty where it does not apply, or was not measured. */
    bandwidth: Float64Array;
    distanceLimit: Float64Array;
    /** The held-out rows, 1 if they are blocks, and the agreement of the method, of cloning and of the baseline. */
    agreement: Float64Array;
  };

const PASSES = 10;
const DEFAULT_STEPS = { fewest: 400, most: 10_000 };
/** The first wins a tie. */
const BANDWIDTH_FACTORS = [1, 0.2, 5];
const FEWEST_ROWS_TO_HOLD_OUT = 10;
/** Of the work of one fit. */
const DISTANCE_EFFORT = 0.1;

export async function learnLog(
  form: Form,
  log: KeptLog,
  options: CloningOptions | CkilOptions,
  { driver, isLast }: Round,
): Promise<Learnt> {
  const { actions, continues, episodes } = log;
  const scaling = form.scalingOf(log.states);
  const shown: Demonstrations = { inputs: form.inputsOf(log.states, scaling), width: form.width, actions, continues };
  const cloning = cloningOf(options, actions.length);
  const candidates = 'bandwidth' in options ? balancingsOf(form, options, cloning) : [cloning];
  const isJudged = (isLast || candidates.length > 1) && actions.length >= FEWEST_ROWS_TO_HOLD_OUT;
  const judged = isJudged ? [...new Set([...candidates, cloning])] : [];
  const resamples = (isLast && options.resamples) || 0;
  const share = 1 / (judged.length + 1 + resamples + DISTANCE_EFFORT);

  const folds = foldsOf(episodes, driver.random('folds'));
  const trial = trialOf(shown, folds, driver.random('judged rows'));
  const shares = await judgeEach(form, trial, judged, driver.stage('held-out', share * judged.length));
  const best = argMax(shares.slice(0, candidates.length));
  const training = candidates[best];

  const policies = [await form.fit(shown, training, driver.stage('policy', share))];
  for (let resample = 1; resample <= resamples; resample++) {
    const stage = driver.stage(`resample ${resample}`, share);
    const resampled = takeDemonstrations(shown, resampleRows(episodes, stage.random('rows')));
    policies.push(await form.fit(resampled, training, stage));
  }

  const measuring = driver.stage('distances', share * DISTANCE_EFFORT);
  const limit = isLast && isJudged && !form.isTable ? [await distanceLimit(shown, folds, measuring)] : [];
  const split = [trial.heldOut.actions.length, Number(folds.by === 'block')];
  return {
    ...log,
    ...scaling,
    parameters: concatenate(policies),
    bandwidth: new Float64Array(training.balance && !form.isTable ? [training.balance.bandwidth] : []),
    distanceLimit: new Float64Array(limit),
    agreement: new Float64Array(
      isJudged ? [...split, shares[best], shares[judged.indexOf(cloning)], baselineAgreement(trial)] : [],
    ),
  };
}

function cloningOf({ steps, batchSize, learningRate }: CloningOptions, rows: number): Training {
  const enough = clamp(Math.ceil((PASSES * rows) / batchSize), DEFAULT_STEPS.fewest, DEFAULT_STEPS.most);
  return { steps: steps ?? enough, learningRate };
}

function balancingsOf(
  form: Form,
  { bandwidth, entropyWeight, tuneBandwidth }: CkilOptions,
  base: Training,
): Training[] {
  const factors = tuneBandwidth && !form.isTable ? BANDWIDTH_FACTORS : [1];
  return factors.map((factor) => ({ ...base, balance: { bandwidth: factor * bandwidth, entropyWeight } }));
}

async function judgeEach(form: Form, trial: Trial, trainings: Training[], driver: Driver): Promise<number[]> {
  const shares: number[] = [];
  for (const [index, training] of trainings.entries())
    shares.push(await heldOutAgreement(form, trial, training, driver.stage(String(index + 1), 1 / trainings.length)));
  return shares;
}
