import type { Interval } from '../../../../shared/contracts/schema.ts';
import { likeliest } from '../../../methods/imitation/agreement.ts';
import { nearestDistance } from '../../../methods/imitation/distance.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { sortedQuantile } from '../../../numeric/statistics.ts';
import type { Actor, Assessment, Policy } from '../contract.ts';
import type { Form } from './form.ts';
import type { Learnt } from './lesson.ts';

/** It exploits by its likeliest action, and explores by drawing one. */
export function imitationPolicy(form: Form, labels: string[], learnt: Learnt): Policy {
  const { parameters, states } = learnt;
  const [own, ...resampled] = Array.from({ length: parameters.length / form.size }, (_, member) =>
    parameters.subarray(member * form.size, (member + 1) * form.size),
  );
  // A table, or a log too short to measure, vouches only for its own states.
  const [limit = 0] = learnt.distanceLimit;
  let demonstrated: Float32Array | undefined;

  function intervalsAt(input: Float32Array, level: number): Record<string, Interval> {
    const answers = resampled.map((member) => form.probabilities(member, input));
    return byLabel(labels, (action) => {
      const sorted = Float64Array.from(answers, (answer) => answer[action]).sort();
      return { lower: sortedQuantile(sorted, (1 - level) / 2), upper: sortedQuantile(sorted, (1 + level) / 2) };
    });
  }

  return {
    actor(mode): Actor {
      return ({ state, random }) => {
        const probabilities = form.probabilities(own, form.inputsOf(state, learnt));
        if (mode === 'explore') return { action: [drawIndex(random, probabilities)] };
        const choices = likeliest(probabilities);
        return { action: [choices[random.integer(choices.length)]] };
      };
    },
    assess({ state }, _choice, level): Assessment {
      const input = form.inputsOf(state, learnt);
      const probabilities = form.probabilities(own, input);
      demonstrated ??= form.isTable
        ? Float32Array.from(new Set(form.inputsOf(states, learnt)))
        : form.inputsOf(states, learnt);
      const distance = nearestDistance(demonstrated, input);
      return {
        probabilities: byLabel(labels, (action) => probabilities[action]),
        bootstrapIntervals: resampled.length > 0 ? intervalsAt(input, level) : undefined,
        distance: form.isTable ? undefined : distance,
        outOfDistribution: distance > limit,
      };
    },
  };
}

/** For a version that has seen nothing. */
export function guessingPolicy(labels: string[]): Policy {
  const guess: Actor = ({ random }) => ({ action: [random.integer(labels.length)] });
  return {
    actor: () => guess,
    assess: () => ({ probabilities: byLabel(labels, () => 1 / labels.length), outOfDistribution: true }),
  };
}

function byLabel<Value>(labels: string[], valueAt: (action: number) => Value): Record<string, Value> {
  return Object.fromEntries(labels.map((label, action) => [label, valueAt(action)]));
}
