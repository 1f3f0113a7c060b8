/** What the autoencoders add to a fit's report and to its predictions. */
import { dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

const CellValue = Type.Unknown({ description: "A cell of the column's own type." });

const Reconstruction = named('Reconstruction', {
  value: Type.Unknown({ description: "The median, or the likeliest category, as a cell of the column's own type." }),
  predictiveInterval: Type.Optional(named('CellInterval', { lower: CellValue, upper: CellValue })),
  probabilities: Type.Optional(dictionary(Type.Number(), { description: 'For a category or a boolean.' })),
});
export type Reconstruction = Static<typeof Reconstruction>;

export const autoencoderPrediction = {
  code: Type.Optional(Type.Array(Type.Number(), { description: "The row's place in an autoencoder's latent space." })),
  effectiveDimension: Type.Optional(Type.Integer({ description: 'How many pieces of `code` hold 99% of the stick.' })),
  memberships: Type.Optional(Type.Array(Type.Number(), { description: 'The probability of each component.' })),
  reconstruction: Type.Optional(
    dictionary(Reconstruction, {
      description: 'Each column as it would be drawn again from the code. For a missing cell, what the others imply.',
    }),
  ),
};

export const autoencoderReport = {
  heldOutRows: Type.Optional(Type.Integer({ description: 'How many more were set aside, to judge the fit.' })),
  heldOutLogLikelihood: Type.Optional(Type.Number({ description: 'The mean `logDensity` of the held-out rows.' })),
  heldOutStandardError: Type.Optional(Type.Number({ description: 'Of `heldOutLogLikelihood`.' })),
  steps: Type.Optional(Type.Integer({ description: 'How many updates were made.' })),
  codeSize: Type.Optional(Type.Integer({ description: "The numbers in a row's `code`." })),
};
