/** A name as it is stored: without stray spaces or the invisible marks that pasting brings. */
export const tidy = (text: string): string =>
  text
    .normalize()
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

const fold = (text: string): string =>
  tidy(text).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether `text` has every word of `query`, whatever the case and accents. */
export function matches(text: string, query: string): boolean {
  const folded = fold(text);
  return fold(query)
    .split(' ')
    .every((word) => folded.includes(word));
}
