/** What `bbgvi` and `ksd-bayes` add to a fit's report. */
import { choice, named } from './schema.ts';
import Type from './typebox.ts';

const Edge = named('Edge', {
  columns: Type.Array(Type.String(), { minItems: 2, maxItems: 2 }),
  score: Type.Number({
    description: "Their interaction's mean over its standard deviation, were it free to be negative.",
  }),
});

export const parametricReport = {
  outliers: Type.Optional(Type.Integer({ description: 'How many of the fitted rows are out of distribution.' })),
  loss: Type.Optional(choice(['nll', 'beta', 'gamma'], { description: 'For `bbgvi`: the one that was used.' })),
  lossWeight: Type.Optional(Type.Number({ description: 'For `ksd-bayes`: the one that was used.' })),
  edges: Type.Optional(
    Type.Array(Edge, { description: 'For `exp-graphical`: every pair of columns, the surest first.' }),
  ),
};
