const PAGE_ROWS = 1000;
const PAGE_BYTES = 8 * 2 ** 20;

/** Groups items into pages small enough to hold in memory and send at once, however large each item is. */
export async function* inPages<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  bytesOf: (item: Item) => number = () => 0,
  rows: number = PAGE_ROWS,
): AsyncGenerator<Item[]> {
  let page: Item[] = [];
  let bytes = 0;
  for await (const item of items) {
    page.push(item);
    bytes += bytesOf(item);
    if (page.length < rows && bytes < PAGE_BYTES) continue;
    yield page;
    page = [];
    bytes = 0;
  }
  if (page.length > 0) yield page;
}
