/** Programs in the styles that applied models are written in. Together they use every part of the grammar. */
export const PROGRAMS = {
  hierarchical: {
    program: `data { int<lower=0> J; array[J] real y; array[J] real<lower=0> sigma; }
      parameters { real mu; real<lower=0> tau; vector<offset=mu, multiplier=tau>[J] theta; }
      model { mu ~ normal(0, 5); tau ~ cauchy(0, 5) T[0, ]; theta ~ normal(mu, tau); y ~ normal(theta, sigma); }
      generated quantities { array[J] real again = normal_rng(theta, sigma); }`,
    data: { J: 2, y: [1, 2], sigma: [1, 1] },
    dimension: 4,
  },
  generated: {
    program: `// made by a formula interface
      functions { /* none */ }
      data { int<lower=1> N, K; vector[N] Y; matrix[N, K] X; int prior_only; }
      transformed data {
        int Kc = K - 1; matrix[N, Kc] Xc; vector[Kc] means;
        for (i in 2 : K) { means[i - 1] = mean(X[ : , i]); Xc[ : , i - 1] = X[, i] - means[i - 1]; }
      }
      parameters { vector[Kc] b; real Intercept; real<lower=0> sigma; }
      transformed parameters { }
      model {
        target += student_t_lpdf(sigma | 3, 0, 10) - 1 * student_t_lccdf(0 | 3, 0, 10);
        if (!prior_only) { target += normal_id_glm_lupdf(Y | Xc, Intercept, b, sigma); }
      }
      generated quantities { real b_Intercept = Intercept - dot_product(means, b); }`,
    data: { N: 1, K: 3, Y: [0], X: [[1, 2, 3]], prior_only: 0 },
    dimension: 4,
  },
  volatility: {
    program: `data { int<lower=0> T; real y[T]; real offset; } # the older syntax
      parameters { real<lower=0> a0; real<lower=0,upper=1> a1; real<lower=0, upper=(1-a1)> b1; }
      transformed parameters {
        real<lower=0> s[T]; s[1] = 1.;
        for (t in 2:T) s[t] = sqrt(a0 + a1 * pow(y[t-1] - offset, 2) + b1 * s[t-1]^2);
      }
      model { y ~ normal(offset, s); target += log(normal_cdf(a0, 0, .5e1)); }`,
    data: { T: 2, y: [0.1, -0.2], offset: 0 },
    dimension: 3,
  },
  hiddenStates: {
    program: `data { int N; int K; vector[N] y; }
      parameters { array[K] simplex[K] theta; positive_ordered[K] mu; }
      model {
        array[K] real acc; array[N, K] real gamma;
        for (row in theta) row ~ dirichlet(rep_vector(1, K));
        for (k in 1:K) gamma[1, k] = normal_lpdf(y[1] | mu[k], 1);
        for (t in 2:N) for (k in 1:K) {
          for (j in 1:K) acc[j] = gamma[t - 1, j] + log(theta[j][k]);
          gamma[t][k] = log_sum_exp(acc);
          gamma[t, k] += normal_lpdf(y[t] | mu[k], 1);
        }
        target += log_sum_exp(gamma[N]);
      }
      generated quantities {
        int<lower=1, upper=K> state = 1;
        { int steps = 0;
          while (1) {
            state = categorical_rng(theta[state]); steps += 1;
            if (steps % 2 == 0 && state != K) continue; else if (steps >= N %/% 2 || state < 1) break;
          }
        }
      }`,
    data: { N: 2, K: 3, y: [1, 2] },
    dimension: 9,
  },
  process: {
    program: `data { int N; array[N] real x; array[N] int<lower=0> k; array[2] int<lower=1, upper=N> held; }
      transformed data { row_vector[2] w = [1, 2]; if (min(k) > 1_000) reject("counts up to ", max(k)); }
      parameters { real<lower=0> rho, alpha; vector[N] z; ordered[2] c; }
      transformed parameters {
        vector[N] f;
        profile("kernel") {
          matrix[N, N] C = gp_exp_quad_cov(x, alpha, rho) + diag_matrix(rep_vector(1e-10, N));
          f = cholesky_decompose(C) * z; f .*= z ./ (C \\ z); print("f: ", f);
        }
      }
      model {
        z ~ std_normal(); k[held] ~ poisson_log(-f[held]);
        c ~ multi_normal(w', [[1, 0], [0, 1]]); log(rho) ~ normal(N > 2 ? 1 : 0.5, {1, 2.5}[2]);;
      }`,
    data: { N: 2, x: [0, 1], k: [3, 4], held: [2, 1] },
    dimension: 6,
  },
};
