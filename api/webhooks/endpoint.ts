import { createHmac } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import type { Webhook } from '../../shared/contracts/webhooks.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Delivery } from '../../shared/storage/deliveries.ts';
import { VERSION } from '../../shared/version.ts';
import { AddressGuard } from './guard.ts';

const SECRET = /^whsec_([A-Za-z0-9+/]+={0,2})$/;
const TIMEOUT_MS = 15_000;

export function checkWebhook({ url, secret = '' }: Webhook, allowed: string[]): Required<Webhook> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !['http:', 'https:'].includes(parsed.protocol) || parsed.username || parsed.password) {
    throw new CredenceError('invalid-request', '"webhook.url" must be an http or https URL with no user or password.');
  }
  const { length } = signingKey(secret);
  if (length < 24 || length > 64) {
    throw new CredenceError(
      'invalid-request',
      '"webhook.secret" must be "whsec_" and then 24 to 64 bytes in base64, such as from "openssl rand -base64 32".',
    );
  }
  new AddressGuard(allowed).checkUrl(parsed);
  return { url, secret };
}

/**
 * One attempt, signed as Standard Webhooks says. A redirect is not followed.
 * @returns the status of the answer
 */
export async function post({ url, secret, event }: Delivery, guard: AddressGuard): Promise<number> {
  const target = new URL(url);
  guard.checkUrl(target);
  const body = JSON.stringify(event);
  const timestamp = Math.floor(Date.now() / 1000);
  const signature = createHmac('sha256', signingKey(secret))
    .update(`${event.data.id}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': `credence/${VERSION}`,
    'webhook-id': event.data.id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  // No shared agent: a socket kept alive from another call would skip the guard's lookup.
  const options = {
    method: 'POST',
    headers,
    agent: false,
    lookup: guard.lookup,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  };
  return new Promise((resolve, reject) => {
    const request = (target.protocol === 'https:' ? https : http).request(target, options, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    request.on('error', reject).end(body);
  });
}

function signingKey(secret: string): Buffer {
  return Buffer.from(SECRET.exec(secret)?.[1] ?? '', 'base64');
}
