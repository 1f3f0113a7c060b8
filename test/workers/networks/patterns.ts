import { Random } from '../../../workers/numeric/random.ts';
import { classProbabilities } from '../../../workers/predictive/per-row.ts';
import { inputsOf, predict } from '../methods/harness.ts';

/** Two marks with as much ink as each other: a stroke that falls and one that rises. */
const MARKS = [
  [0, 1, 2],
  [2, 1, 0],
];

/** Square images of noise, each with one of the marks at a place that `corner` gives as [top, left]. */
export function markedImages(count, side, seed, corner = (random) => [0, 0].map(() => random.integer(side - 2))) {
  const random = new Random('marks', seed);
  return Array.from({ length: count }, (_, index) => {
    const pixels = Array.from(random.normals(side * side), (noise) => 0.3 * noise);
    const [top, left] = corner(random);
    for (const [down, across] of MARKS[index % 2].entries()) pixels[(top + down) * side + left + across] += 3;
    return { pixels, label: index % 2 };
  });
}

export function problemOf(images, network?) {
  const inputs = inputsOf(images.map(({ pixels }) => pixels));
  const labels = Int32Array.from(images, ({ label }) => label);
  const continuous = new Uint8Array(inputs.width).fill(1);
  return { inputs, continuous, network, outcome: { task: 'classification', classes: 2, labels } };
}

export async function accuracy(posterior, images) {
  const probabilities = classProbabilities(await predict(posterior, problemOf(images).inputs));
  return images.filter(({ label }, row) => probabilities[2 * row + label] > 0.5).length / images.length;
}
