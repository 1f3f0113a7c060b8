// An autoregression of order K, given its first K values.
data {
  int<lower=1> K;
  int<lower=K> T;
  vector[T] y;
}
transformed data {
  matrix[T - K, K] lagged;
  vector[T - K] latest;
  for (t in 1:(T - K)) {
    latest[t] = y[t + K];
    for (k in 1:K) lagged[t, k] = y[t + K - k];
  }
}
parameters {
  real alpha;
  vector[K] beta;
  real<lower=0> sigma;
}
model {
  alpha ~ normal(0, 10);
  beta ~ normal(0, 10);
  sigma ~ cauchy(0, 2.5);
  latest ~ normal(alpha + lagged * beta, sigma);
}
