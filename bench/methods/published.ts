/** The test figures that the methods' papers give for the benchmark's tables. */

export interface Published {
  /** `standardised RMSE` is in standard deviations of the target. */
  metric: 'RMSE' | 'standardised RMSE' | 'log score';
  value: number;
  /** As printed: the papers do not all say whether it is a standard error. */
  error?: number;
}

type Figure = [value: number, error?: number];

function figures(metric: Published['metric'], [value, error]: Figure): Published {
  return { metric, value, error };
}

const both = (rmse: Figure, logScore: Figure): Published[] => [figures('RMSE', rmse), figures('log score', logScore)];
const onWine = (...rmse: Figure): Record<string, Published[]> => ({ 'wine-red': [figures('standardised RMSE', rmse)] });

/** By method and table. */
export const PUBLISHED: Record<string, Record<string, Published[]>> = {
  // Mata, "Bayesian Deep Learning", Table 4.2.
  'bayes-by-backprop': onWine(0.78, 0.023),
  'noisy-adam': onWine(0.781, 0.009),
  'noisy-kfac': onWine(0.767, 0.005),
  vprop: onWine(0.789, 0.004),
  // "Fast and Scalable Factor Analysis Algorithm for Bayesian Deep Learning", Table 1.
  vifa: {
    boston: both([3.64, 0.23], [-2.66, 0.06]),
    concrete: both([6.77, 0.09], [-3.34, 0.01]),
    energy: both([2.9, 0.06], [-2.53, 0.02]),
    yacht: both([2.51, 0.09], [-2.36, 0.06]),
  },
  // Su, Cvitkovic and Huang, "Sampling-Free Learning of Bayesian Quantized Neural Networks", Table 4.
  'bayesian-quantized-network': { boston: [figures('RMSE', [2.04, 0.07])] },
  // "Hybrid Kernel Stein Variational Gradient Descent", Tables 1 to 10.
  svgd: {
    boston: both([2.968, 0.051], [-2.656, 0.019]),
    concrete: both([6.237, 0.056], [-3.232, 0.011]),
    energy: both([1.706, 0.043], [-1.896, 0.034]),
    yacht: both([0.785, 0.04], [-1.43, 0.036]),
  },
  'hybrid-svgd': {
    boston: both([3.16, 0.092], [-2.722, 0.034]),
    concrete: both([6.257, 0.046], [-3.232, 0.008]),
    energy: both([1.866, 0.041], [-1.986, 0.03]),
    yacht: both([1.14, 0.064], [-1.706, 0.048]),
  },
  // Gal and Ghahramani, "Dropout as a Bayesian Approximation", Table 1.
  'mc-dropout': {
    boston: both([2.97, 0.19], [-2.46, 0.06]),
    concrete: both([5.23, 0.12], [-3.04, 0.02]),
    energy: both([1.66, 0.04], [-1.99, 0.02]),
    yacht: both([1.11, 0.09], [-1.55, 0.03]),
  },
  // As Matsubara, "Wasserstein Gradient Boosting", Table 1, quotes them.
  'deep-ensemble': {
    boston: both([3.28, 1], [-2.41, 0.25]),
    concrete: both([6.03, 0.58], [-3.06, 0.18]),
    energy: both([2.09, 0.29], [-1.38, 0.22]),
    yacht: both([1.58, 0.48], [-1.18, 0.21]),
  },
  // Izmailov et al., "Subspace Inference for Bayesian Deep Learning", Tables 2 and 3 of the supplement.
  swag: {
    boston: both([3.517, 0.981], [-2.761, 0.132]),
    concrete: both([5.233, 0.417], [-3.013, 0.086]),
    energy: both([1.594, 0.273], [-1.679, 1.488]),
    yacht: both([0.973, 0.375], [-0.404, 0.418]),
  },
};
