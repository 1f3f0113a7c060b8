/** The contrastive samplers at their defaults, on two models with known posteriors. Each figure has its limit beside it. */
import { program } from 'commander';
import { infer } from './contrastive/infer.ts';
import { CONJUGATE, type Errors, type Model, SPRINKLER, sprinklerDivergence } from './contrastive/thesis.ts';

const [PRIOR, JOINT] = ['prior-contrastive-vi', 'joint-contrastive-vi'];
const SHAPE = { sd: 0.25, correlation: 0.15 };
const OF_PRIOR = { mean: 0.25, ...SHAPE, imbalance: 0.1, divergence: 1.45 };
const OF_JOINT = { mean: 0.3, ...SHAPE, divergence: 1.5 };

const RUNS: [method: string, model: Model, options: Record<string, unknown>, limits: Errors][] = [
  [PRIOR, CONJUGATE, { contrast: 'prior' }, { mean: 0.05, sd: 0.05 }],
  [PRIOR, SPRINKLER, { contrast: 'prior' }, OF_PRIOR],
  [PRIOR, SPRINKLER, { contrast: 'prior', loss: 'reverse-kl' }, OF_PRIOR],
  [PRIOR, SPRINKLER, { contrast: 'adaptive' }, OF_PRIOR],
  [JOINT, CONJUGATE, {}, { mean: 0.05, sd: 0.05, offLog4: 0.02, offCoverage: 0.04 }],
  [JOINT, SPRINKLER, {}, { ...OF_JOINT, offCoverage: 0.04 }],
  [JOINT, SPRINKLER, { loss: 'reverse-kl' }, { ...OF_JOINT, offCoverage: 0.04 }],
  [JOINT, SPRINKLER, { trainOn: 'observed' }, OF_JOINT],
];

const { seed } = program.option('--seed <number>', 'of every run', Number, 1).parse().opts();
for (const [method, model, options, limits] of RUNS) {
  const text = method === PRIOR ? model.withLikelihood : model.simulator;
  const {
    each,
    diagnostics,
    warnings = [],
  } = await infer({ method, program: text, observed: model.observed, options, seed });
  const figures: Errors = {
    ...model.errors(each),
    offLog4: Math.abs(Number(diagnostics?.contrastLoss) - Math.log(4)),
    offCoverage: Math.abs(Number(diagnostics?.coverage) - 0.9),
    divergence: model === SPRINKLER ? sprinklerDivergence(each) : 0,
  };
  const cells = Object.entries(limits).map(
    ([name, limit]) => `${name} ${figures[name].toFixed(3)} ${figures[name] < limit ? '<' : 'OVER'} ${limit}`,
  );
  console.log(`${method}, ${model === SPRINKLER ? 'sprinkler' : 'conjugate'}, ${JSON.stringify(options)}`);
  console.log([cells.join(', '), ...warnings].map((line) => `  ${line}`).join('\n'));
}
