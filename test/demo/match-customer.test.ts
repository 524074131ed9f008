import { expect, test } from 'vitest';
import { matchCustomer } from '../../demo/customers/match-customer.ts';

const customers = ['Café Exemple', 'Muster-Bäckerei', "Ann's Deli", 'Weiß & Søn', '茶屋', '☕'].map(
  (name) => ({ name, zone: 'europe' }),
);

test.each([
  [' CAFÉ  exemple ', 'Café Exemple'],
  ['Cafe\u0301\u00a0Exemple', 'Café Exemple'],
  ['Ｃａｆé\u3000Exemple', 'Café Exemple'],
  ...Array.from('\u200b\u200c\u200d\u2060\u2066\u00ad\ufe0f\u034f\u180e\u{e0041}', (mark) => [
    `Café${mark} Exemple`,
    'Café Exemple',
  ]),
  ...Array.from('‐‑‒–—−﹣－', (dash) => [`Muster${dash}Bäckerei`, 'Muster-Bäckerei']),
  ...Array.from('’‘ʼ´', (mark) => [`Ann${mark}s Deli`, "Ann's Deli"]),
  ['☕\ufe0f', '☕'],
])('%j is the customer %s', (typed, name) => {
  expect(matchCustomer(customers, typed).same?.name).toBe(name);
});

test.each([
  ['Cafe Exemple', 'Café Exemple'],
  ['Cafè Exemple.', 'Café Exemple'],
  ['"Café Exemple"', 'Café Exemple'],
  ['CaféExemple', 'Café Exemple'],
  ['\u0421afé Exem\u0440le', 'Café Exemple'],
  ['Muster Backerei', 'Muster-Bäckerei'],
  ['Muster - Baeckerei', 'Muster-Bäckerei'],
  ['Anns Deli', "Ann's Deli"],
  ['WEISS & SON', 'Weiß & Søn'],
])('%j may be %s, which a person has to say', (typed, name) => {
  expect(matchCustomer(customers, typed)).toEqual({ alike: { name, zone: 'europe' } });
});

test.each(['Café Exemple 2', 'Café', '花屋', '🍵', '', '\u200d'])('%j is nobody known', (typed) => {
  expect(matchCustomer(customers, typed)).toEqual({});
});

test('each of two stored customers who read the same is found by its exact name', () => {
  const twins = [{ name: 'A-B' }, { name: 'A\u2011B' }];
  for (const twin of twins) expect(matchCustomer(twins, twin.name).same).toBe(twin);
});
