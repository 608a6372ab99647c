/** Orders text by code point. `<` goes by UTF-16 unit, and `localeCompare` by the machine's locale. */
export function byCodePoint(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export const sortedEntries = <T>(table: Readonly<Record<string, T>> | undefined): [string, T][] =>
  Object.entries(table ?? {}).sort(([a], [b]) => byCodePoint(a, b));

/** Maps a table's values, in a fixed order of keys. An empty table gives nothing. */
export function mapTable<T, U>(
  table: Readonly<Record<string, T>> | undefined,
  map: (value: T, name: string) => U,
): Record<string, U> | undefined {
  const entries = sortedEntries(table).map(([name, value]) => [name, map(value, name)] as const);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
