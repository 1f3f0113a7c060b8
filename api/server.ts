import type { AddressInfo } from 'node:net';
import { type Config, SetupError } from '../shared/config.ts';
import type { Services } from '../shared/services.ts';
import { errorCode } from '../shared/storage/disk.ts';
import { buildApp } from './app.ts';
import { isLoopback } from './plugins/origins.ts';
import { startUpkeep } from './upkeep.ts';
import { startCourier } from './webhooks/courier.ts';

export interface ApiServer {
  url: string;
  /** Takes no new requests, and gives open ones `graceMs` to finish. */
  stop(graceMs: number): Promise<void>;
}

const IDLE_SWEEP_MS = 50;

export function assertSafeToListen({ host, adminKey }: Config): void {
  if (adminKey || isLoopback(host)) return;
  throw new SetupError(
    `HOST is ${host}, which other machines can reach. Set CREDENCE_ADMIN_KEY to turn authentication on.`,
  );
}

export async function startApi(services: Services): Promise<ApiServer> {
  const { host, port } = services.config;
  assertSafeToListen(services.config);
  const app = await buildApp(services);
  await app.listen({ host, port }).catch((error) => {
    const code = errorCode(error);
    if (code === 'EADDRINUSE') throw new SetupError(`Port ${port} is in use. Set PORT to a free one.`);
    throw code ? new SetupError(`Cannot listen on ${host}, port ${port} (${code}). Check HOST and PORT.`) : error;
  });
  const stopUpkeep = startUpkeep(services);
  const courier = startCourier(services);

  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`,
    async stop(graceMs: number): Promise<void> {
      stopUpkeep();
      // A connection that was busy when closing began would otherwise be kept alive after its answer.
      const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS);
      const cutOff = setTimeout(() => app.server.closeAllConnections(), graceMs);
      void courier.close(true);
      await app.close();
      clearInterval(sweep);
      clearTimeout(cutOff);
    },
  };
}
