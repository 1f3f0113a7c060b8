/**
 * The classes that hold the true one with probability `level` (Sadinle, Lei and Wasserman, "Least ambiguous
 * set-valued classifiers with bounded error levels"), the most probable first.
 * @param probabilities [classes]
 * @param heldOut the probability that each held-out row gave to its true class, in rising order
 */
export function predictionSet(probabilities: Float64Array, heldOut: Float64Array, level: number): number[] {
  const allowedMisses = allowedBeyond(1 - level, heldOut.length);
  const threshold = allowedMisses > 0 ? heldOut[Math.min(allowedMisses, heldOut.length) - 1] : 0;
  const passed = byProbability(probabilities).filter((label) => probabilities[label] >= threshold);
  // An empty set would tell the user nothing about the least certain rows, and adding to a set keeps the guarantee.
  return passed.length > 0 ? passed : likeliestClasses(probabilities, level);
}

/** The fewest classes whose probabilities add up to `level`. */
export function likeliestClasses(probabilities: Float64Array, level: number): number[] {
  const ranked = byProbability(probabilities);
  let size = 1;
  for (let mass = probabilities[ranked[0]]; mass < level && size < ranked.length; size++) {
    mass += probabilities[ranked[size]];
  }
  return ranked.slice(0, size);
}

/** How many of `rows` held-out rows may fall in a tail of the given probability. With none, they cannot vouch for it. */
export function allowedBeyond(tail: number, rows: number): number {
  // 1 - 0.9 is a little under 0.1.
  return Math.floor(tail * (rows + 1) + 1e-9);
}

function byProbability(probabilities: Float64Array): number[] {
  return Array.from(probabilities.keys()).sort((a, b) => probabilities[b] - probabilities[a]);
}
