import type { CallOptions, Transport } from './transport.ts';

export interface Page<Item> {
  items: Item[];
  next?: string;
}

/** The datasets, jobs or models of a project, newest first. */
export class Collection<Item, Query> {
  protected readonly transport: Transport;
  readonly #path: string;

  constructor(transport: Transport, path: string) {
    this.transport = transport;
    this.#path = path;
  }

  get(id: string, options?: CallOptions): Promise<Item> {
    return this.transport.json(this.pathOf(id), options);
  }

  async delete(id: string, options?: CallOptions): Promise<void> {
    // A model's name would mean an older version the second time.
    await this.transport.send(this.pathOf(id), { ...options, method: 'DELETE', atMostOnce: true });
  }

  page(query?: Query, options?: CallOptions): Promise<Page<Item>> {
    return this.transport.json(this.#path, { ...options, query: { ...query } });
  }

  /** Every item, fetched a page at a time. */
  async *list(query?: Query, options?: CallOptions): AsyncGenerator<Item> {
    for (
      let page = await this.page(query, options);
      ;
      page = await this.page({ ...query, cursor: page.next } as Query, options)
    ) {
      yield* page.items;
      if (page.next === undefined) return;
    }
  }

  protected pathOf(id: string): string {
    return `${this.#path}/${encodeURIComponent(id)}`;
  }
}
