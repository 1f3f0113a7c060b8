import { correlatedInsights } from './methods/correlated.ts';
import { deepGpInsights } from './methods/deep-gp.ts';
import { dropoutInsights } from './methods/dropout.ts';
import { eigenproInsights } from './methods/eigenpro.ts';
import { ChainReport } from './methods/full-batch.ts';
import { momentsInsights } from './methods/moments.ts';
import { naturalGradientInsights } from './methods/natural-gradient.ts';
import { quantizedInsights } from './methods/quantized.ts';
import { randomProjectionInsights } from './methods/random-projection.ts';
import { choice, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

const logLikelihood = Type.Number({ description: 'The mean log score on held-out rows, before calibration.' });
const share = Type.Number({ description: 'Its part in the predictive mixture.' });

const CandidateReport = named('CandidateReport', {
  name: Type.String(),
  logLikelihood,
  blendWeight: Type.Number({ description: 'Its mean weight in the blend.' }),
  share,
  kept: Type.Boolean({ description: 'Whether it is part of the model.' }),
});

export const Selection = named(
  'Selection',
  {
    explanation: Type.String(),
    scale: choice(['original', 'logarithm'], { description: 'The scale on which the target is modelled.' }),
    folds: Type.Integer(),
    logLikelihood,
    blend: Type.Optional(
      named('BlendReport', { logLikelihood, share }, { description: 'A weighted average of the candidates.' }),
    ),
    candidates: Type.Array(CandidateReport),
  },
  { description: 'What `auto` tried for one target, what it chose and why.' },
);
export type Selection = Static<typeof Selection>;

export const ParticleReport = named(
  'ParticleReport',
  {
    variance: Type.Number({ description: 'The variance of a weight across the particles, averaged over the weights.' }),
    meanKernel: Type.Number({ description: 'The mean kernel between two particles. Near 0, they do not interact.' }),
    sharpness: Type.Number({ description: "The rise in a row's training loss over a step of 0.03 up its gradient." }),
  },
  { description: 'Where the particles of `svgd`, `hybrid-svgd` or `fhbi` ended.' },
);
export type ParticleReport = Static<typeof ParticleReport>;

const Relevance = named('Relevance', {
  feature: Type.String(),
  relevance: Type.Number({ description: 'From 0 to 1, as a share of that of the most relevant feature.' }),
});

const Coefficient = named(
  'Coefficient',
  {
    feature: Type.String(),
    term: Type.String({ description: 'The input that it multiplies: the feature itself, or a level or a part of it.' }),
    reference: Type.Optional(
      Type.String({
        description: 'For a level or a weekday, what it is compared with: the commonest level, or Monday.',
      }),
    ),
    output: Type.String({ description: 'The target, or the class whose log odds against the first class it moves.' }),
    mean: Type.Number(),
    std: Type.Number(),
    lower: Type.Number(),
    upper: Type.Number(),
  },
  { description: "The change in the output for one of the term's own units, with a 95% credible interval." },
);

const Outliers = named(
  'Outliers',
  {
    count: Type.Integer({ description: "How many training rows had under a tenth of the median row's weight." }),
    rows: Type.Array(
      named('RowWeight', {
        row: Type.Integer({ description: 'In the dataset, counted from 0.' }),
        weight: Type.Number({ description: "Its pull on the fit, as a share of the median row's." }),
      }),
      { description: 'Up to 1,000 of them, the lightest first.' },
    ),
  },
  { description: 'The training rows that a robust loss has set aside.' },
);

export const Evidence = named(
  'Evidence',
  {
    type: choice(['lower-bound', 'laplace', 'generalised'], {
      description:
        'A variational bound, the Laplace approximation, or the negated objective under another loss or divergence, ' +
        'which compares only with fits under the same ones.',
    }),
    value: Type.Number({ description: "In nats, for all training rows, in the target's own units." }),
    trace: Type.Optional(Type.Array(Type.Number(), { description: 'Up to 100 estimates, evenly over the training.' })),
  },
  { description: 'The log probability of the training targets under the model. Higher is better.' },
);
export type Evidence = Static<typeof Evidence>;

const numbers = Type.Array(Type.Number());

export const Insights = named(
  'Insights',
  {
    selections: Type.Optional(Type.Array(Selection, { description: 'From `auto`: one for each target, in order.' })),
    particles: Type.Optional(ParticleReport),
    chains: Type.Optional(ChainReport),
    relevance: Type.Optional(Type.Array(Relevance, { description: 'By the posterior itself, the largest first.' })),
    unitRelevance: Type.Optional(
      Type.Array(numbers, {
        description: 'For each hidden layer, that of its units, from 0 to 1 and the largest first.',
      }),
    ),
    coefficients: Type.Optional(Type.Array(Coefficient, { description: 'Of a linear model with up to 2,000.' })),
    coefficientCovariance: Type.Optional(
      Type.Array(numbers, { description: 'In the order of `coefficients`, when there are at most 50.' }),
    ),
    outliers: Type.Optional(Outliers),
    evidence: Type.Optional(Evidence),
    noiseStd: Type.Optional(
      Type.Array(Type.Number(), { description: 'For each target, the noise that all rows share, before calibration.' }),
    ),
    ...randomProjectionInsights,
    ...naturalGradientInsights,
    ...correlatedInsights,
    ...dropoutInsights,
    ...momentsInsights,
    ...quantizedInsights,
    ...deepGpInsights,
    ...eigenproInsights,
  },
  { description: 'What the method learnt beyond predictions.' },
);
export type Insights = Static<typeof Insights>;
