data {
  int N;
  int J;
  array[N] int g;
  array[N] row_vector[2] x;
  array[N] int y;
}
parameters {
  array[J] vector[2] b;
  vector[2] mu;
  vector<lower=0>[2] tau;
  real<lower=-1, upper=1> rho;
  ordered[3] c;
}
transformed parameters {
  matrix[2, 2] Sigma = quad_form_diag([[1, rho], [rho, 1]], tau);
}
model {
  for (j in 1:J) b[j] ~ multi_normal(mu, Sigma);
  for (n in 1:N) y[n] ~ ordered_logistic(x[n] * b[g[n]], c);
}
generated quantities {
  vector[2] fresh = multi_normal_rng(mu, Sigma);
  int y_new = ordered_logistic_rng(x[1] * fresh, c);
}
