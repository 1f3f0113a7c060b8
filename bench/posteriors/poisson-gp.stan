// Counts whose log rate is a Gaussian process, in its non-centred form.
data {
  int<lower=1> N;
  array[N] real x;
  array[N] int<lower=0> k;
}
transformed data {
  matrix[N, N] jitter = diag_matrix(rep_vector(1e-10, N));
}
parameters {
  real<lower=0> rho;
  real<lower=0> alpha;
  vector[N] z;
}
transformed parameters {
  vector[N] f = cholesky_decompose(gp_exp_quad_cov(x, alpha, rho) + jitter) * z;
}
model {
  rho ~ gamma(25, 4);
  alpha ~ normal(0, 2);
  z ~ normal(0, 1);
  k ~ poisson_log(f);
}
