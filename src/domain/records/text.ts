/** Makes text storable in Postgres. NUL becomes a space, so that the words around it stay separate. */
export function cleanText(text: string): string {
  return text.replaceAll('\0', ' ').toWellFormed();
}

/** The first `maxChars` UTF-16 units, or one fewer where the cut would split a surrogate pair. */
export function truncateText(text: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  const splitsPair = (text.codePointAt(maxChars - 1) ?? 0) > 0xffff;
  return text.slice(0, splitsPair ? maxChars - 1 : maxChars);
}
