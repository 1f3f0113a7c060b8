import { named, Timestamp } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const KeyRequest = named(
  'KeyRequest',
  {
    project: Type.String({
      pattern: '^[a-z0-9][a-z0-9_-]*$',
      maxLength: 63,
      description: 'Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.',
    }),
    name: Type.Optional(Type.String({ maxLength: 200, description: 'A label, such as who uses the key.' })),
  },
  { examples: [{ project: 'pricing', name: 'nightly-batch' }] },
);
export type KeyRequest = Static<typeof KeyRequest>;

export const ApiKey = named('ApiKey', { id: Type.String(), ...KeyRequest.properties, createdAt: Timestamp });
export type ApiKey = Static<typeof ApiKey>;

export const NewApiKey = named('NewApiKey', {
  ...ApiKey.properties,
  key: Type.String({ description: 'The secret for `Authorization: Bearer`. It is shown only this once.' }),
});
export type NewApiKey = Static<typeof NewApiKey>;

export const ApiKeyList = named('ApiKeyList', { items: Type.Array(ApiKey, { description: 'Newest first.' }) });
export type ApiKeyList = Static<typeof ApiKeyList>;
