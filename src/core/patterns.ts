/** The source of a pattern that matches what any of these does. */
export function anyOf(patterns: RegExp[]): string {
  return patterns.map(({ source }) => source).join('|');
}
