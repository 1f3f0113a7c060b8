import { Problem } from './problem.ts';
import { named, Timestamp } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Webhook = named(
  'Webhook',
  {
    url: Type.String({ maxLength: 2000, description: 'Gets a POST when the job ends.' }),
    secret: Type.Optional(
      Type.String({
        maxLength: 200,
        writeOnly: true,
        description: 'Required: `whsec_` and then 24 to 64 random bytes in base64. It is never sent back.',
      }),
    ),
  },
  { description: 'Signed as the Standard Webhooks specification says.' },
);
export type Webhook = Static<typeof Webhook>;

export const WebhookEvent = named('WebhookEvent', {
  type: Type.String({ description: '`job.succeeded`, `job.failed` or `job.canceled`.' }),
  timestamp: Timestamp,
  data: named(
    'JobSummary',
    {
      id: Type.String(),
      type: Type.String(),
      status: Type.String(),
      model: Type.Optional(Type.String()),
      error: Type.Optional(Problem),
    },
    { description: '`GET /jobs/{id}` has the rest.' },
  ),
});
export type WebhookEvent = Static<typeof WebhookEvent>;
