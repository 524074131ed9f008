import { tidy } from '../shared/text.ts';

/** What a field's text means, or what is wrong with it. */
export type Parsed =
  | { readonly value: number; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: string };

const MAX_QUANTITY = 99_999;
const MAX_CENTS = 99_999_999;

/** A whole number from 1 up, such as `12`, `1 200`, `12.0` or `12 pcs`. */
export function parseQuantity(typed: string): Parsed {
  const text = plain(typed).replace(/ ?(x|×|pcs?\.?|pieces?|units?)$/i, '');
  const { value, problem } = parseDecimal(text, 'Enter a quantity, such as 12.');
  if (value === undefined) return { problem };
  if (!Number.isInteger(value)) return { problem: 'The quantity has to be a whole number.' };
  if (value < 1) return { problem: 'The quantity has to be at least 1.' };
  if (value > MAX_QUANTITY) return { problem: `The quantity can be ${MAX_QUANTITY} at most.` };
  return { value };
}

/** Cents, from euros such as `12.5`, `12,50 €`, `12€50`, `12,-`, `1 234,50` or `1,234.50`. */
export function parsePrice(typed: string): Parsed {
  const currency = otherCurrencyIn(plain(typed));
  if (currency) {
    return { problem: `Enter the price in euros. The desk cannot convert from ${currency}.` };
  }
  const text = plain(typed)
    .replace(/^(€|eur) ?| ?(€|eur|euros?)$/i, '')
    // The euro sign may stand for the decimal mark, which is the one that the thousands do not use.
    .replace(/(?<=\d) ?(€|euros?) ?(?=\d\d$)/i, typed.includes(',') ? '.' : ',')
    // Dashes stand for no cents.
    .replace(/(?<=\d)([.,]) ?[-–—−=]{1,2}$/, '$100');
  const { value, problem } = parseDecimal(text, 'Enter a price, such as 12.50 or 12,50.');
  if (value === undefined) return { problem };
  const cents = Math.round(value * 100);
  if (value < 0) return { problem: 'The price cannot be negative.' };
  if (cents > MAX_CENTS) return { problem: `The price can be ${MAX_CENTS / 100} at most.` };
  if (cents / 100 !== value) return { problem: 'The price can have two decimals at most.' };
  return { value: Math.abs(cents) };
}

const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency').filter((it) => it !== 'EUR'));
const CURRENCY_WORD = /^(dollars?|pounds?|francs?|fr|kr|zł|kč|yen)$/i;

const otherCurrencyIn = (text: string): string | undefined =>
  /(?!€)\p{Sc}/u.exec(text)?.[0] ??
  text
    .match(/\p{L}+/gu)
    ?.find((word) => CURRENCY_CODES.has(word.toUpperCase()) || CURRENCY_WORD.test(word));

const plain = (typed: string): string =>
  tidy(typed)
    // Only full-width characters are narrowed: NFKC on all of it would read `2²` as 22.
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    // A phone's keyboard puts a space after a comma or a point.
    .replace(/(?<=\d) ?([.,]) ?(?=\d)/g, '$1');

/** Digits, in threes if anything divides them, then decimals after a different mark. */
const DECIMAL =
  /^(?<sign>[-−+]?)(?<whole>\d*|[1-9]\d{0,2}(?<divider>[ '’.,])\d{3}(?:\k<divider>\d{3})*)(?:[.,](?<decimals>\d*))?$/;

function parseDecimal(text: string, notANumber: string): Parsed {
  if (/^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const digits = text.replace(/\D/g, '');
    const mark = text.includes(',') ? 'comma' : 'point';
    return { problem: `“${text}” can be read two ways. For ${digits}, leave out the ${mark}.` };
  }
  const { sign, whole, divider, decimals } = DECIMAL.exec(text)?.groups ?? {};
  const sameMark = decimals !== undefined && text.at(-decimals.length - 1) === divider;
  if ((!whole && !decimals) || sameMark) return { problem: notANumber };
  const size = Number(`0${whole?.replace(/\D/g, '')}.${decimals ?? ''}`);
  return { value: sign === '-' || sign === '−' ? -size : size };
}
