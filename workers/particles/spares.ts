/** Lends out scratch space, and makes more only while all is in use: as much as there are active blocks. */
export function spares<Item>(make: () => Item): <Result>(use: (item: Item) => Promise<Result>) => Promise<Result> {
  const free: Item[] = [];
  return async (use) => {
    const item = free.pop() ?? make();
    return use(item).finally(() => free.push(item));
  };
}
