/** A name as it is stored: without stray spaces or the invisible marks that pasting brings. */
export const tidy = (text: string): string =>
  text
    .normalize()
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

const ASCII = /^[ -~]*$/;

/**
 * Equal for texts that a reader takes for the same. It drops the joiners too, which `tidy` keeps
 * because emoji and Persian need them.
 */
export function readingOf(text: string): string {
  const plain = ASCII.test(text)
    ? text
    : text
        .replace(/[\p{Default_Ignorable_Code_Point}\u2800]/gu, '')
        .replace(/[‘’‚ʼ´′]/g, "'")
        .replace(/[“”„″]/g, '"')
        .normalize('NFKC')
        .replace(/[\p{Pd}−]/gu, '-');
  return plain
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** Letters that Unicode does not split into a plain one and an accent. */
const SPELLED: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ł: 'l',
  ı: 'i',
};

/** A text's reading without its accents, as somebody would type it on any keyboard. */
export function fold(text: string): string {
  const reading = readingOf(text);
  if (ASCII.test(reading)) return reading;
  return reading
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøđłı]/g, (letter) => SPELLED[letter] ?? letter);
}

/** Remembers what `derive` gives for each record, so that a keystroke does not redo it for all. */
export function perRecord<Row extends object, T>(derive: (row: Row) => T): (row: Row) => T {
  const known = new WeakMap<Row, T>();
  return (row) => {
    if (!known.has(row)) known.set(row, derive(row));
    return known.get(row) as T;
  };
}

/** Makes a search for the rows whose text has every word of a query, whatever the case and accents. */
export function searchBy<Row extends object>(
  textOf: (row: Row) => string,
): (rows: readonly Row[], query: string) => readonly Row[] {
  const folded = perRecord((row: Row) => fold(textOf(row)));
  return (rows, query) => {
    const words = fold(query).split(' ').filter(Boolean);
    return rows.filter((row) => words.every((word) => folded(row).includes(word)));
  };
}
