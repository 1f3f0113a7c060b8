data {
  int<lower=2> V;
  int<lower=1> M;
  int<lower=1> N;
  array[N] int<lower=1, upper=V> w;
  array[N] int<lower=1, upper=M> doc;
  vector<lower=0>[3] alpha;
  vector<lower=0>[V] beta;
}
parameters {
  array[M] simplex[3] theta;
  array[3] simplex[V] phi;
}
model {
  for (m in 1 : M) {
    theta[m] ~ dirichlet(alpha);
  }
  for (k in 1 : 3) {
    phi[k] ~ dirichlet(beta);
  }
  for (n in 1 : N) {
    array[3] real gamma;
    for (k in 1 : 3) {
      gamma[k] = log(theta[doc[n], k]) + log(phi[k, w[n]]);
    }
    target += log_sum_exp(gamma);
  }
}
