/** The worked examples of the manual, run from its pages on one server. */
import { beforeAll, expect, it } from 'vitest';
import { type Client, clientOf } from '../support/client.ts';
import { followManual } from '../support/manual.ts';
import { launch } from '../support/platform.ts';

let api: Client;

const follow = (page: string, heading?: string) => followManual(api, `docs/${page}.md`, heading);

beforeAll(async () => {
  api = clientOf(await launch('serve'));
});

it('uploads compass headings', async () => {
  const [dataset] = await follow('fitting/rotations');
  expect(dataset.rows).toBe(200);
});
