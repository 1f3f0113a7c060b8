import type { DistributionName } from '../../../shared/stan/distributions.ts';
import { beta, uniform } from './bounded.ts';
import { categorical, categoricalLogit, multinomial, orderedLogistic } from './categories.ts';
import type { Distribution } from './contract.ts';
import { negBinomial, negBinomial2, negBinomial2Log, poisson, poissonLog } from './counts.ts';
import { chiSquare, gamma, invChiSquare, invGamma, scaledInvChiSquare } from './gamma.ts';
import { cauchy, doubleExponential, gumbel, logistic, lognormal, normal, stdNormal } from './location-scale.ts';
import { regression } from './regressions.ts';
import { studentT } from './student-t.ts';
import { exponential, pareto, weibull } from './survival.ts';
import { bernoulli, bernoulliLogit, betaBinomial, binomial, binomialLogit } from './trials.ts';
import { dirichlet, multiNormal, multiNormalCholesky } from './vectors.ts';

export const LAWS: Record<DistributionName, Distribution> = {
  normal,
  std_normal: stdNormal,
  student_t: studentT,
  cauchy,
  double_exponential: doubleExponential,
  logistic,
  gumbel,
  lognormal,
  chi_square: chiSquare,
  inv_chi_square: invChiSquare,
  scaled_inv_chi_square: scaledInvChiSquare,
  exponential,
  gamma,
  inv_gamma: invGamma,
  weibull,
  pareto,
  beta,
  uniform,
  bernoulli,
  bernoulli_logit: bernoulliLogit,
  binomial,
  binomial_logit: binomialLogit,
  beta_binomial: betaBinomial,
  poisson,
  poisson_log: poissonLog,
  neg_binomial: negBinomial,
  neg_binomial_2: negBinomial2,
  neg_binomial_2_log: negBinomial2Log,
  categorical,
  categorical_logit: categoricalLogit,
  ordered_logistic: orderedLogistic,
  multinomial,
  normal_id_glm: regression('normal_id_glm', normal),
  bernoulli_logit_glm: regression('bernoulli_logit_glm', bernoulliLogit),
  poisson_log_glm: regression('poisson_log_glm', poissonLog),
  neg_binomial_2_log_glm: regression('neg_binomial_2_log_glm', negBinomial2Log),
  dirichlet,
  multi_normal: multiNormal,
  multi_normal_cholesky: multiNormalCholesky,
};
