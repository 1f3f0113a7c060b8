import { expect, it } from 'vitest';
import { momentsOf } from '../../../../workers/methods/pruning/moments.ts';
import {
  removableWeights,
  removalPoints,
  throughGates,
  withoutWeights,
} from '../../../../workers/methods/pruning/ranking.ts';
import { buildModel } from '../../../../workers/networks/model.ts';

function removed(moments, layers, rule, ranking = 'global') {
  const points = removalPoints(
    moments,
    layers.map((layer) => Int32Array.from(layer)),
    { rule, ranking },
  );
  const left = withoutWeights(new Float32Array(points.length).fill(1), [points], 0.5);
  return [...left.keys()].filter((index) => left[index] === 0);
}

it.each([
  ['spr', [0, 3]],
  ['snr', [1, 2]],
  ['magnitude', [0, 2]],
])('%s removes its own half', (rule, expected) => {
  expect(removed({ mean: [0.1, -2, 0.4, 1], std: [0.01, 4, 1, 0.05] }, [[0, 1, 2, 3]], rule)).toEqual(expected);
});

it('lets all weights compete, or takes its share of each layer, and never a bias', () => {
  const moments = { mean: [1, 2, 0, 40, 30], std: [0, 0, 0, 0, 0] };
  const layers = [
    [0, 1],
    [3, 4],
  ];
  expect(removed(moments, layers, 'spr')).toEqual([0, 1]);
  expect(removed(moments, layers, 'spr', 'by-layer')).toEqual([0, 4]);
});

it('masks all draws alike, or each by its own ranking', () => {
  const weights = Float32Array.of(1, 2, 3, 4);
  const [first, second] = [Float32Array.of(0.25, 0.75), Float32Array.of(0.75, 0.25)];
  expect([...withoutWeights(weights, [first], 0.5)]).toEqual([0, 2, 0, 4]);
  expect([...withoutWeights(weights, [first, second], 0.5)]).toEqual([0, 2, 3, 0]);
});

it('takes the mean and the deviation of each weight over the draws', () => {
  const { mean, std } = momentsOf([Float32Array.of(1, 5), Float32Array.of(7, 5)]);
  expect([...mean, ...std]).toEqual([4, 5, 3, 0]);
});

it('removes a large weight behind a shut gate first', () => {
  const network = { width: 2, hidden: [], activation: 'silu', isGated: true };
  const model = buildModel({ network, head: { task: 'classification', classes: 2 } });
  const [matrix, biases, gates] = [
    [1, 9, -1, -9],
    [0, 0],
    [0.3, 0.001],
  ];
  const moments = throughGates(model, momentsOf([Float32Array.of(...matrix, ...biases, ...gates)]));
  expect(removed(moments, removableWeights(model), 'magnitude')).toEqual([1, 3]);
});
