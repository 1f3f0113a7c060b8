import { lookup } from 'node:dns/promises';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { CredenceError, quote } from '../../shared/errors.ts';

/** The addresses of a host name. */
export type Resolver = (host: string) => Promise<string[]>;

/** The ranges in IANA's special-purpose registries that are not reachable across the internet, and multicast. */
const INTERNAL = rangesOf([
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.88.99.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '224.0.0.0/3',
  // Teredo and 6to4, which carry an IPv4 address that may be internal.
  '2001::/23',
  '2002::/16',
]);
const GLOBAL_IPV6 = rangesOf(['2000::/3']);

const systemResolver: Resolver = async (host) => (await lookup(host, { all: true })).map(({ address }) => address);

/** Keeps webhooks off the operator's own network. */
export class AddressGuard {
  readonly #allowedHosts: Set<string>;
  readonly #allowedRanges: BlockList;
  readonly #resolve: Resolver;

  /** @param allowed host names, addresses and CIDR ranges that may be called although they are internal */
  constructor(allowed: string[], resolve: Resolver = systemResolver) {
    this.#allowedHosts = new Set(allowed.map((entry) => entry.toLowerCase()));
    this.#allowedRanges = rangesOf(allowed.filter((entry) => isIP(entry.split('/')[0])));
    this.#resolve = resolve;
  }

  /** Refuses what needs no lookup to be known as internal. */
  checkUrl({ hostname }: URL): void {
    const host = hostname.replace(/^\[|\]$/g, '');
    if (isIP(host)) this.#permitted(host, [host]);
    else if (/(^|\.)localhost\.?$/.test(host)) this.#permitted(host, ['127.0.0.1']);
  }

  /** For a socket, which then connects to the very addresses that were checked, however the name resolves later. */
  readonly lookup: LookupFunction = (host, { all }, done) => {
    this.#resolve(host)
      .then((addresses) => this.#permitted(host, addresses).map((address) => ({ address, family: isIP(address) })))
      .then(
        (found) => (all ? done(null, found) : done(null, found[0].address, found[0].family)),
        (error) => done(error, ''),
      );
  };

  #permitted(host: string, addresses: string[]): string[] {
    if (this.#allowedHosts.has(host)) return addresses;
    const permitted = addresses.filter(
      (address) => isPublic(address) || this.#allowedRanges.check(address, familyOf(address)),
    );
    if (permitted.length > 0) return permitted;
    throw new CredenceError(
      'invalid-request',
      `"webhook.url" leads to ${quote(host)}, an internal address. The operator can allow it in CREDENCE_WEBHOOK_ALLOW.`,
    );
  }
}

function isPublic(address: string): boolean {
  const family = familyOf(address);
  return !INTERNAL.check(address, family) && (family === 'ipv4' || GLOBAL_IPV6.check(address, family));
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}

function rangesOf(entries: string[]): BlockList {
  const ranges = new BlockList();
  for (const [address, bits] of entries.map((entry) => entry.split('/'))) {
    if (bits === undefined) ranges.addAddress(address, familyOf(address));
    else ranges.addSubnet(address, Number(bits), familyOf(address));
  }
  return ranges;
}
