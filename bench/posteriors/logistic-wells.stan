// A logistic regression on distance in hundreds of metres, with flat priors.
data {
  int<lower=1> N;
  vector[N] dist;
  array[N] int<lower=0, upper=1> switched;
}
transformed data {
  vector[N] hectometres = dist / 100;
}
parameters {
  real alpha;
  real beta;
}
model {
  switched ~ bernoulli_logit(alpha + beta * hectometres);
}
