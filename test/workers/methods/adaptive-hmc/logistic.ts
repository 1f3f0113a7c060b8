import { described } from '../sampling/densities.ts';

const INPUTS = [-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2];
const LABELS = [0, 0, 1, 0, 1, 0, 1, 1];

/** An intercept and a slope under N(0, 100). Its Hessian is its Fisher metric, which SoftAbs leaves alone at a low floor. */
export const logistic = described(2, (x, gradient) => {
  let height = -(x[0] ** 2 + x[1] ** 2) / 200;
  gradient[0] = -x[0] / 100;
  gradient[1] = -x[1] / 100;
  for (let row = 0; row < INPUTS.length; row++) {
    const chance = 1 / (1 + Math.exp(-x[0] - x[1] * INPUTS[row]));
    height += Math.log(LABELS[row] ? chance : 1 - chance);
    gradient[0] += LABELS[row] - chance;
    gradient[1] += (LABELS[row] - chance) * INPUTS[row];
  }
  return height;
});

export const FISHER = { scale: 1, minCurvature: 1e-4, minStepSize: 0.1, maxStepSize: 1, maxSteps: 12 };
