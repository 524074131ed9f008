import { expect, test } from 'vitest';
import { toCsv } from '../../demo/export/csv.ts';

const row = ['Café', { number: 1234.5, decimals: 2 }];

test('a file has commas and CRLF', () => {
  expect(toCsv([row, row], 'en-GB')).toBe('Café,1234.50\r\nCafé,1234.50\r\n');
});

test('where the comma is the decimal mark, semicolons divide the cells', () => {
  expect(toCsv([row], 'de-DE')).toBe('Café;1234,50\r\n');
});

test.each(['en-US@posix', 'C', 'C.UTF-8', 'POSIX', '', ' ', '*', 'zz', 'de-CH', undefined])(
  'the locale %j gets a decimal point',
  (locale) => expect(toCsv([row], locale)).toBe('Café,1234.50\r\n'),
);

test.each(['de_DE', 'de_DE.UTF-8', 'fr-FR@euro', 'sr_RS@latin', 'de-', 'nl-NL-x'])(
  'the system’s locale name %j gets a decimal comma',
  (locale) => expect(toCsv([row], locale)).toBe('Café;1234,50\r\n'),
);

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1+1', "' =1+1"],
  ['＝1+1', "'＝1+1"],
  ['=1,\n2', `"'=1,\n2"`],
  ['a;=1+1', '"a;=1+1"'],
  ['say "hi"', '"say ""hi"""'],
  ['Muster-Bäckerei', 'Muster-Bäckerei'],
])('the text %j stays text in one cell', (text, cell) => {
  expect(toCsv([[text]], 'en')).toBe(`${cell}\r\n`);
});
