import { named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Problem = named(
  'Problem',
  {
    type: Type.String({ description: 'Identifies the kind of problem. Programs should branch on this.' }),
    title: Type.String(),
    status: Type.Integer(),
    detail: Type.String({ description: 'Names the field, row or column at fault, and the remedy.' }),
    line: Type.Optional(Type.Integer({ description: 'The line of a Stan program that is at fault, from 1.' })),
    column: Type.Optional(Type.Integer({ description: 'The character in that line, from 1.' })),
    requestId: Type.Optional(Type.String({ description: 'Finds this request in the logs.' })),
  },
  {
    description: 'An RFC 9457 problem document.',
    examples: [
      {
        type: 'urn:credence:problem:invalid-request',
        title: 'The request is not valid',
        status: 422,
        detail: 'Column "prise" is not in the dataset. Did you mean "price"?',
      },
    ],
  },
);
export type Problem = Static<typeof Problem>;
