/** What the `prior` job reports, and its plan. */
import type { Field } from './columns.ts';
import type { InvariantPriorOptions, ReferencePriorOptions } from './methods/learnt-priors.ts';
import { LinearNetwork, MlpNetwork } from './networks.ts';
import { named, tagged } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const DenseNetwork = tagged('DenseNetwork', [LinearNetwork, MlpNetwork]);
export type DenseNetwork = Static<typeof DenseNetwork>;

const PriorComponent = named('PriorComponent', { share: Type.Number(), mean: Type.Number(), sd: Type.Number() });

export const PriorReport = named(
  'PriorReport',
  {
    objective: Type.Number({
      description:
        'At the end, in nats. For `contrastive`, a lower bound on what the observations say of the parameters.',
    }),
    trace: Type.Array(Type.Number(), { description: 'Up to 100 estimates of it, evenly over the training.' }),
    components: Type.Optional(
      Type.Array(PriorComponent, {
        description:
          "For one parameter: the Gaussians whose mixture is the prior of the logit of the parameter's place between its " +
          'bounds. The place of a `rate` or a `scale` is that of its logarithm.',
      }),
    ),
    rows: Type.Optional(Type.Integer({ description: 'For weights: how many rows it was learnt on.' })),
    network: Type.Optional(DenseNetwork),
    outputs: Type.Optional(Type.Integer({ description: 'Of the network: one for each class or target.' })),
    weights: Type.Optional(Type.Integer({ description: 'Of the network.' })),
    leftOut: Type.Optional(Type.Array(Type.String(), { description: 'Features of the job that had no use.' })),
    sensitivity: Type.Optional(
      named(
        'Sensitivity',
        { before: Type.Number(), after: Type.Number() },
        {
          description:
            'The mean KL divergence between the predictions for a row and for its perturbed copy, under `basePrior` and ' +
            'under the learnt prior. Lower is more invariant.',
        },
      ),
    ),
  },
  { description: 'Each method gives the fields that apply to it.' },
);
export type PriorReport = Static<typeof PriorReport>;

/** The network whose weights a prior is for. */
export interface PriorSubject {
  features: Field[];
  featuresAreNamed: boolean;
  /** With nothing left open. */
  network: DenseNetwork;
  /** The names of the targets of a regression, the names of the classes, or the column whose values those are. */
  outputs: { targets: string[] } | { classes: string[] } | { labels: Field };
}

/** A `prior` request after its checks at submission, with every default filled in. */
export type PriorPlan = { seed: number } & (
  | { method: 'invariant-prior'; options: InvariantPriorOptions; subject: PriorSubject }
  | { method: 'reference-prior'; options: ReferencePriorOptions; subject?: PriorSubject }
);
