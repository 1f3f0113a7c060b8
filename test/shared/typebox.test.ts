import TypeBox from 'typebox';
import { expect, it } from 'vitest';
import Ours from '../../shared/contracts/typebox.ts';

function everyKind(Type) {
  const count = Type.Integer({ minimum: 1 });
  return Type.Object(
    {
      before: Type.Optional(count),
      count,
      list: Type.Array(Type.Union([Type.Number(), Type.String({ minLength: 1 })], { title: 'Cell' }), { maxItems: 3 }),
      loose: Type.Object({ flag: Type.Optional(Type.Boolean({ default: true })) }),
      anything: Type.Unknown({ description: 'Any value.' }),
      word: Type.Optional(Type.Unsafe({ type: 'string', enum: ['a'] })),
    },
    { additionalProperties: false },
  );
}

it('builds the schemas that TypeBox does, key for key', () => {
  expect(JSON.stringify(everyKind(Ours))).toBe(JSON.stringify(everyKind(TypeBox)));
});
