/** The jobs whose models a fixture holds: one for each stored layout. */

const tiny = (embedding: string) => ({
  network: { type: 'mlp', hidden: [4], embedding },
  options: { particles: 2, steps: 100 },
});
const onGrid = (network: object) => ({
  method: 'swag',
  network: { hidden: [3], ...network },
  options: { steps: 30, draws: 2 },
});
/** On the recorder's own table of houses. */
export const TRAININGS = [
  { method: 'auto', options: { effort: 'fast' } },
  { method: 'auto', options: { effort: 'fast' }, target: 'town' },
  { method: 'auto', options: { effort: 'fast' }, target: 'viewings' },
  { method: 'bayesian-linear', target: ['price', 'viewings'] },
  { method: 'gaussian-process' },
  { method: 'gaussian-process', target: 'garden' },
  { method: 'deep-ensemble', ...tiny('periodic'), likelihood: 'mixture' },
  { method: 'deep-ensemble', ...tiny('piecewise-linear'), likelihood: 'student-t' },
  { method: 'deep-ensemble', ...tiny('none'), likelihood: 'lognormal' },
  { method: 'multi-swag', ...tiny('none'), likelihood: 'negative-binomial', target: 'viewings' },
  { method: 'svgd', ...tiny('none'), target: 'town' },
  onGrid({ type: 'cnn', inputShape: [3, 4, 2], channels: [2, 3] }),
  onGrid({ type: 'resnet', inputShape: [4, 6], channels: [3], normalization: { type: 'stein-batch-norm' } }),
  onGrid({ type: 'vit', inputShape: [3, 4, 2], patchSize: 2, tokenSize: 4, heads: 2, blocks: 1 }),
  {
    ...onGrid({ type: 'unet', channels: [2, 2], kernelSize: 3, normalization: { type: 'none' } }),
    features: ['area', 'viewings'],
  },
  {
    ...onGrid({ type: 'unet', inputShape: [2, 12], channels: [2], kernelSize: 3 }),
    target: ['price', 'viewings'],
    likelihood: 'mixture',
  },
  { method: 'bayes-by-backprop', network: { type: 'mlp', hidden: [4] }, options: { steps: 50, draws: 4 } },
  { method: 'robust-dgp', options: { inducingPoints: 4, innerWidth: 2, steps: 20, draws: 2 } },
  { method: 'vep-pbp', network: { type: 'mlp', hidden: [3] }, options: { epochs: 2 }, target: 'town' },
  { method: 'variational-committee', network: { type: 'mlp', hidden: [2] }, options: { steps: 50, components: 2 } },
  { method: 'bayesian-quantized-network', network: { type: 'mlp', hidden: [8] }, options: { steps: 50, draws: 2 } },
  { method: 'async-eigenpro', options: { draws: 8, threads: 1 } },
  { method: 'joint-contrastive-vi', target: ['price', 'viewings'], options: { steps: 20, hidden: [4], draws: 16 } },
  {
    method: 'stick-breaking-semi-supervised',
    target: 'town',
    network: { type: 'mlp', hidden: [4] },
    options: { steps: 20, codeSize: 2, members: 2 },
  },
];

const autoencoder = (method: string, options = {}) => ({
  table: 'parcels',
  job: {
    type: 'fit',
    method,
    options: { codeSize: 2, hidden: [4], steps: 20, batchSize: 8, importanceDraws: 16, ...options },
  },
  question: { rows: [{ weight: 6, service: 'express', fee: null }], draws: 2 },
});
const IMPLICIT = { codeDraws: 8, estimatorHidden: [4], warmup: 20 };
const delivery = (job: object) => ({
  table: 'deliveries',
  job: { type: 'fit', ...job },
  question: { rows: [{ km: 5, minutes: 25 }] },
});
const heading = (method: string, options = {}) => ({
  table: 'headings',
  job: { type: 'fit', method, options },
  question: { rows: [{ heading: 5 }] },
});
const planner = (options: object) => ({
  table: 'tank',
  job: {
    type: 'policy',
    state: [{ name: 'temperature' }],
    action: [{ name: 'heater', lower: 0, upper: 1 }],
    options: { cost: [{ name: 'temperature', target: 50 }], horizon: 3, size: 20, draws: 20, ...options },
  },
  question: { rows: [{ temperature: 45, heater: 0.5 }] },
});
const weightPrior = (family: string) => ({
  table: 'deliveries',
  job: { type: 'prior', target: 'minutes', network: { type: 'mlp', hidden: [3] }, options: { family, steps: 10 } },
  question: { rows: [{ km: 5 }] },
});

/** Each runs on a `table` of `examples/tables`, and its model is asked the `question`. */
export const OTHER_JOBS: { table?: string; reference?: string; job: object; question: object }[] = [
  ...['vae', 'stick-breaking-vae', 'latent-mixture-vae'].map((method) => autoencoder(method)),
  ...['adversarial-autoencoder-vi', 'ar-dae-vae'].map((method) => autoencoder(method, IMPLICIT)),
  {
    table: 'this-year',
    reference: 'last-year',
    job: { type: 'fit', method: 'density-ratio', options: { hidden: [4], folds: 2, steps: 60 } },
    question: { rows: [{ age: 25, channel: 'web', spend: 20 }] },
  },
  delivery({ method: 'bbgvi', target: 'minutes', options: { steps: 60, draws: 100 } }),
  delivery({ method: 'bbgvi', options: { components: 2, steps: 60, draws: 100 } }),
  delivery({ method: 'ksd-bayes', columns: ['minutes'], options: { model: 'kernel-exp-family', draws: 100 } }),
  heading('lie-mksde'),
  heading('lie-ksd-em', { noiseStd: 5, nodes: 100, steps: 6 }),
  ...['robust-bocpd', 'bocpdms'].map((method) => ({
    table: 'pump',
    job: { type: 'changepoints', method, columns: ['flow'], time: 'day' },
    question: { horizon: 2 },
  })),
  weightPrior('gaussian'),
  weightPrior('mixture'),
  weightPrior('implicit'),
  {
    job: { type: 'prior', method: 'reference-prior', options: { parameter: 'probability', steps: 10 } },
    question: { draws: 2 },
  },
  {
    table: 'maintenance',
    job: { type: 'policy', options: { draws: 20 } },
    question: { rows: [{ state: 'worn' }, { state: 'good', action: 'service' }] },
  },
  planner({ cosines: 4 }),
  planner({ basis: 'network', hidden: [4], steps: 5 }),
  {
    table: 'shifts',
    job: {
      type: 'policy',
      state: [{ name: 'level' }, { name: 'inflow' }],
      options: { hidden: [4], steps: 20, batchSize: 16, resamples: 2 },
    },
    question: { rows: [{ level: 49, inflow: 5 }] },
  },
  {
    job: { type: 'policy', environment: 'mountain-car-grid', environmentOptions: { rounds: 1, testEpisodes: 1 } },
    question: { rows: [{ position: -0.5, velocity: 0 }] },
  },
  {
    table: 'pillars',
    job: {
      type: 'policy',
      method: 'ar-dae-sac',
      state: [{ name: 'pillar' }],
      action: [{ name: 'steer', lower: -1, upper: 1 }],
      options: { steps: 60, batchSize: 16, draws: 8, hidden: [8], estimatorHidden: [8] },
    },
    question: { rows: [{ pillar: 0, steer: 0 }] },
  },
];
