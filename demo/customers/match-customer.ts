import { fold, perRecord, readingOf, tidy } from '../shared/text.ts';

interface Named {
  readonly name: string;
}

/** Whom a typed name means. With neither, it is a new customer. */
export interface Match<Customer> {
  /** The name is this customer's, apart from case, spacing and what cannot be seen. */
  readonly same?: Customer | undefined;
  /** The name is so like this customer's that only a person can tell. */
  readonly alike?: Customer | undefined;
}

// Cyrillic and Greek letters, and the Latin ones that they look like.
const FOREIGN = 'авекмнорстухіѕјαβεικορτυχ';
const LATIN = 'abekmhopctyxisjabeikoptyx';

/** Leaves out accents, punctuation and spaces, and reads `ae` as the `ä` that it may stand for. */
const outlineOf = (name: string): string =>
  fold(name)
    .replace(/[^a-z0-9]/gu, (sign) => LATIN[FOREIGN.indexOf(sign)] ?? sign)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<=[aou])e/g, '');

const reading = perRecord(({ name }: Named) => readingOf(name));
const outline = perRecord(({ name }: Named) => outlineOf(name));

export function matchCustomer<Customer extends Named>(
  customers: readonly Customer[],
  typed: string,
): Match<Customer> {
  const wanted = { name: tidy(typed), reading: readingOf(typed), outline: outlineOf(typed) };
  // A database may hold two customers who read the same, and each has to stay reachable.
  const same =
    customers.find(({ name }) => name === wanted.name) ??
    customers.find((each) => wanted.reading && reading(each) === wanted.reading);
  if (same || !wanted.outline) return { same };
  return { alike: customers.find((each) => outline(each) === wanted.outline) };
}
