// What a first run starts with. All of it is fictional.
import type { Customer, Order, Product, Status } from './schema.ts';

export const sampleProducts: readonly Product[] = [
  { sku: 'BOX', name: 'Gift box', cents: 240, grams: 90 },
  { sku: 'COF', name: 'Coffee beans', cents: 1890, grams: 1000 },
  { sku: 'CUP', name: 'Espresso cup', cents: 650, grams: 180 },
  { sku: 'FIL', name: 'Paper filters', cents: 420, grams: 150 },
  { sku: 'GRI', name: 'Hand grinder', cents: 5400, grams: 620 },
  { sku: 'KET', name: 'Steel kettle', cents: 3950, grams: 850 },
  { sku: 'TEA', name: 'Green tea', cents: 780, grams: 250 },
];

const cafe: Customer = { name: 'Café Exemple', zone: 'europe' };
const bakery: Customer = { name: 'Muster-Bäckerei', zone: 'europe' };
const books: Customer = { name: 'Placeholder Books', zone: 'domestic' };
const hotel: Customer = { name: 'Hotel Lorem Ipsum', zone: 'overseas' };
const deli: Customer = { name: 'Sample Street Deli', zone: 'domestic' };

export const sampleCustomers: readonly Customer[] = [cafe, bakery, books, hotel, deli];

const order = (
  number: number,
  placedOn: string,
  { name, zone }: Customer,
  status: Status,
  quantities: Readonly<Record<string, number>>,
  note = '',
): Order => ({
  id: `sample-${number}`,
  number,
  placedOn,
  customer: name,
  zone,
  status,
  lines: sampleProducts.flatMap(({ sku, cents }) => {
    const quantity = quantities[sku];
    return quantity ? [{ sku, quantity, cents }] : [];
  }),
  note,
});

export const sampleOrders: readonly Order[] = [
  order(1001, '2026-03-02', cafe, 'shipped', { COF: 12, FIL: 10 }),
  order(1002, '2026-03-04', books, 'shipped', { CUP: 24, TEA: 6 }),
  order(1003, '2026-03-09', hotel, 'cancelled', { KET: 10 }, 'Replaced by order 1005.'),
  order(1004, '2026-03-11', deli, 'shipped', { BOX: 40, TEA: 20 }),
  order(1005, '2026-03-12', hotel, 'open', { CUP: 60, KET: 8 }, 'Deliver to the side entrance.'),
  order(1006, '2026-03-16', deli, 'open', { COF: 5 }),
  order(1007, '2026-03-17', bakery, 'open', { BOX: 30, COF: 8 }, 'Before 10:00, please.'),
  order(1008, '2026-03-18', cafe, 'open', { COF: 10, CUP: 12, GRI: 2 }),
];
