data {
  int N;
  vector<lower=0>[N] t;
  array[N] int event;
  vector[N] x;
}
parameters {
  real<lower=0> shape;
  real a;
  real b;
  real knot;
  real<lower=0> spread;
}
model {
  spread ~ normal(a, 2) T[0, ];
  knot ~ student_t(shape, 0, spread) T[-5, 5];
  for (n in 1:N) {
    real eta;
    if (x[n] < knot) eta = a;
    else eta = a + b * (x[n] - knot);
    target += event[n] ? weibull_lpdf(t[n] | shape, exp(eta)) : weibull_lccdf(t[n] | shape, exp(eta));
  }
}
