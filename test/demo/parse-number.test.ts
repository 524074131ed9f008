import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePrice, parseQuantity } from '../../demo/order-form/parse-number.ts';

test.each([
  ['12', 1200],
  ['12.5', 1250],
  ['12,5', 1250],
  [' 12,50 ', 1250],
  ['12.', 1200],
  [',5', 50],
  ['0', 0],
  ['-0', 0],
  ['0.500', 50],
  ['19.99', 1999],
  ['€12.50', 1250],
  ['12,50\u00a0€', 1250],
  ['EUR 12', 1200],
  ['12,-', 1200],
  ['12,--', 1200],
  ['12.– €', 1200],
  ['1.234,-', 123400],
  ['1,234.-', 123400],
  ['12, 50', 1250],
  ['12 . 50', 1250],
  ['12€50', 1250],
  ['12 euros 50', 1250],
  ['1.234€50', 123450],
  ['1,234€50', 123450],
  ['1 234,5', 123450],
  ['1\u202f234,50', 123450],
  ['1.234,50', 123450],
  ['1,234.50', 123450],
  ['1’234.50', 123450],
  ['１２３４．５０', 123450],
  ['\u200e12.50', 1250],
])('the price "%s" is %i cents', (typed, value) => {
  expect(parsePrice(typed)).toEqual({ value });
});

test.each([
  ['', 'Enter a price'],
  ['free', 'Enter a price'],
  ['.', 'Enter a price'],
  ['1e3', 'Enter a price'],
  ['12 50', 'Enter a price'],
  ['1,2,3', 'Enter a price'],
  ['1.234.50', 'Enter a price'],
  ['2²', 'Enter a price'],
  ['1.234', 'two ways'],
  ['1,234 €', 'two ways'],
  ['0,125', 'two decimals'],
  ['-5', 'negative'],
  ['−5', 'negative'],
  ['$12', 'cannot convert from $.'],
  ['12 USD', 'Enter the price in euros. The desk cannot convert from USD.'],
  ['chf12.50', 'cannot convert from chf.'],
  ['12 dollars', 'cannot convert from dollars.'],
  ['1, 234', 'two ways'],
  ['12€5', 'Enter a price'],
  ['12,50€50', 'Enter a price'],
  ['12,50,-', 'Enter a price'],
  ['1.000.000', '999999.99 at most'],
  ['9'.repeat(400), 'at most'],
])('the price "%s" is refused with "%s"', (typed, problem) => {
  expect(parsePrice(typed)).toEqual({ problem: expect.stringContaining(problem) });
});

test.each([
  ['3', 3],
  [' 3 ', 3],
  ['03', 3],
  ['3.0', 3],
  ['3,00', 3],
  ['1 200', 1200],
  ['3 pcs', 3],
  ['3x', 3],
  ['１２', 12],
])('the quantity "%s" is %i', (typed, value) => {
  expect(parseQuantity(typed)).toEqual({ value });
});

test.each([
  ['', 'Enter a quantity'],
  ['1 2', 'Enter a quantity'],
  ['3 kg', 'Enter a quantity'],
  ['1,5', 'whole number'],
  ['1.000', 'For 1000, leave out the point'],
  ['0', 'at least 1'],
  ['-2', 'at least 1'],
  ['100000', '99999 at most'],
])('the quantity "%s" is refused with "%s"', (typed, problem) => {
  expect(parseQuantity(typed)).toEqual({ problem: expect.stringContaining(problem) });
});

test('any price reads back from the way that a European locale prints it', () => {
  const formats = ['en-IE', 'de-DE', 'de-CH', 'fr-FR', 'nl-NL', 'es-ES', 'sv-SE', 'pl-PL'].map(
    (locale) => new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }),
  );
  fc.assert(
    fc.property(fc.nat(99_999_999), fc.constantFrom(...formats), (cents, format) => {
      expect(parsePrice(format.format(cents / 100))).toEqual({ value: cents });
    }),
    { numRuns: 2000, seed: 1 },
  );
});
