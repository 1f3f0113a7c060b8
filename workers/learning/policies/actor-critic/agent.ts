/** `ar-dae-sac`. Version 0 has no networks, and acts uniformly: that is the paper's warm-up. */
import type { Arrays } from '../../../../shared/arrays.ts';
import type { ActorCriticOptions } from '../../../../shared/contracts/methods/actor-critic.ts';
import type { Device } from '../../../engine/device.ts';
import { stratifiedNoise } from '../../../methods/actor-critic/actor.ts';
import { deciders } from '../../../methods/actor-critic/decisions.ts';
import { networksOf, startLearners } from '../../../methods/actor-critic/networks.ts';
import { type Training, train } from '../../../methods/actor-critic/train.ts';
import { type UpdateInput, type UpdateOutput, update } from '../../../methods/actor-critic/update.ts';
import type { Metrics } from '../../../methods/contract.ts';
import { openPrograms } from '../../../methods/implicit/rounds.ts';
import { flatten, unflatten } from '../../../methods/planning/model.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Agent, AgentSettings, Policy, Review, Version } from '../contract.ts';
import { inputWidth } from '../experience.ts';
import { wanderer } from '../planning/planner.ts';
import { actorCriticPolicy, type Evidence, type Trained } from './policy.ts';
import { converterOf, fitUnits, type Kept, keep, replayOf, type Units } from './replay.ts';
import { survey, warningsOf } from './review.ts';

interface Model extends Evidence {
  kept: Kept;
  units: Units;
  training: Training;
}

const DEFAULT_STEPS = { forEachRow: 2, fewest: 500, most: 20_000 };

/** Undefined for version 0. */
function modelOf(memory: Arrays): Model | undefined {
  const model = unflatten<Model>(memory);
  return model.training && model;
}

export function actorCriticAgent({ problem, options }: AgentSettings<ActorCriticOptions>, device: Device): Agent {
  const networks = networksOf(inputWidth(problem.state), problem.action.length, options);
  const { compile, dispose } = openPrograms(device);
  const updating = compile<UpdateInput, UpdateOutput>((inputs) => update(networks, inputs));
  const deciderFor = deciders(networks, compile);

  const penaltyIn = (round: number): number => options.extrapolationPenalty ?? Number(round === 1);

  function trainedOf({ units, training }: Model, version: Version): Trained {
    const converter = converterOf(problem, units);
    const noise = stratifiedNoise(version.random('draws'), 1, options.draws, networks.actor.noiseWidth);
    return { networks, converter, decider: deciderFor(training, converter.gain, penaltyIn(version.round)), noise };
  }

  return {
    start: () => ({}),
    async learn(memory, batch, { number, driver }): Promise<{ memory: Arrays; metrics: Metrics }> {
      const parent = modelOf(memory);
      const kept = keep(parent?.kept, batch, options);
      const units = fitUnits(problem, kept, options.discount);
      const start = parent?.training ?? {
        ...startLearners(networks, driver.random('weights')),
        updates: new Float64Array(1),
        figures: new Float64Array(2),
      };
      const { forEachRow, fewest, most } = DEFAULT_STEPS;
      const steps = options.steps ?? clamp(forEachRow * batch.rewards.length, fewest, most);
      const replay = replayOf(kept, converterOf(problem, units), options);
      const training = await train(
        networks,
        replay,
        { start, steps, penalty: penaltyIn(number), update: updating },
        driver,
      );
      const [loss, entropy] = training.figures;
      return { memory: flatten({ kept, units, training }), metrics: { loss, entropy } };
    },
    policy(memory, version): Policy {
      const model = modelOf(memory);
      if (model) return actorCriticPolicy(trainedOf(model, version), model);
      const bound = (side: 'lower' | 'upper'): Float64Array =>
        Float64Array.from(problem.action, (column) => column[side] as number);
      return wanderer({ lower: bound('lower'), upper: bound('upper') });
    },
    async review(memory, version, driver): Promise<Review> {
      const model = modelOf(memory);
      if (!model) return { findings: { keptTransitions: 0 } };
      const trained = trainedOf(model, version);
      const replay = replayOf(model.kept, trained.converter, options);
      const { outOfDistributionShare, ...evidence } = await survey(trained, replay, version.random('survey'), driver);
      const temperature = options.temperature ?? replay.temperature * trained.converter.rewardScale;
      return {
        memory: flatten({ ...model, ...evidence }),
        findings: {
          keptTransitions: replay.rows,
          temperature,
          entropy: model.training.figures[1],
          outOfDistributionShare,
        },
        warnings: [...warningsOf(model.kept, options.size, outOfDistributionShare)],
      };
    },
    dispose,
  };
}
