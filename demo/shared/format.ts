// The desk is in English. The browser's own locale may be one that Intl refuses, or sorts by bytes.
const LOCALE = 'en-IE';
const euros = new Intl.NumberFormat(LOCALE, { style: 'currency', currency: 'EUR' });
const kilograms = new Intl.NumberFormat(LOCALE, { style: 'unit', unit: 'kilogram' });
const days = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });
const moments = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'medium' });
const lists = new Intl.ListFormat(LOCALE);
const alphabet = new Intl.Collator(LOCALE);

export const byName = (a: { name: string }, b: { name: string }): number =>
  alphabet.compare(a.name, b.name);

export const formatMoney = (cents: number): string => euros.format(cents / 100);

export const formatWeight = (grams: number): string => kilograms.format(grams / 1000);

/** Takes `YYYY-MM-DD`. */
export const formatDay = (day: string): string => days.format(new Date(day));

export const formatMoment = (ms: number): string => moments.format(ms);

export const formatList = (items: readonly string[]): string => lists.format(items);

export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString(LOCALE)} ${noun}${count === 1 ? '' : 's'}`;

/** The local date, as `YYYY-MM-DD`. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
