// A line through a feature that is far from 0, so its two coefficients are strongly correlated.
data {
  int<lower=1> N;
  vector[N] mom_iq;
  vector[N] kid_score;
}
parameters {
  vector[2] beta;
  real<lower=0> sigma;
}
model {
  sigma ~ cauchy(0, 2.5);
  kid_score ~ normal(beta[1] + beta[2] * mom_iq, sigma);
}
