import { readdir, readFile } from 'node:fs/promises';
import { verify } from 'scopewell';
import { Transaction } from 'scopewell/transaction';
import { expect, test } from 'vitest';
import { appBindings } from '../../demo/app/bindings.ts';
import { Catalogue } from '../../demo/catalogue/catalogue.ts';
import { CustomerList } from '../../demo/customers/customer-list.ts';
import { CustomerWriter } from '../../demo/customers/customer-writer.ts';
import { ExportJob } from '../../demo/export/export-job.ts';
import { OrderExport } from '../../demo/export/order-export.ts';
import { formBindings } from '../../demo/order-form/bindings.ts';
import { OrderAccess } from '../../demo/order-form/order-access.ts';
import { OrderDraft } from '../../demo/order-form/order-draft.ts';
import { OrderId } from '../../demo/order-form/order-id.ts';
import { OrderSaver } from '../../demo/order-form/order-saver.ts';
import { OrderList } from '../../demo/orders/order-list.ts';
import { OrderWindows } from '../../demo/orders/order-windows.ts';
import { OrderWriter } from '../../demo/orders/order-writer.ts';
import { reportBindings } from '../../demo/reports/bindings.ts';
import { SalesReport } from '../../demo/reports/sales-report.ts';
import { OutageSwitch } from '../../demo/shipping/outage.ts';
import { ShippingQuote } from '../../demo/shipping/shipping-quote.ts';

const transaction = {
  name: 'transaction',
  values: [Transaction],
  uses: [OrderWriter, CustomerWriter],
};
const form = {
  name: 'form',
  provide: formBindings,
  values: [OrderId],
  uses: [OrderDraft, OrderAccess, OrderSaver, ShippingQuote, Catalogue, CustomerList],
  scopes: [{ name: 'save', scopes: [transaction] }],
};
const scopes = [
  { name: 'page', uses: [OrderList, OrderWindows, OutageSwitch, ExportJob], scopes: [form] },
  { name: 'page', uses: [CustomerList, OrderList, OutageSwitch, ShippingQuote] },
  { name: 'page', provide: reportBindings, uses: [SalesReport, ExportJob] },
  { name: 'export', uses: [OrderExport] },
];

test('the demo’s wiring has no fault and no warning', () => {
  expect(verify(appBindings, { scopes })).toEqual([]);
});

test('a form outside any page would be a fault', () => {
  expect(() => verify(appBindings, { scopes: [...scopes, form] })).toThrow(/ShippingVendor/);
});

test('the demo imports the library only by its public names', async () => {
  const demo = new URL('../../demo/', import.meta.url);
  const { exports } = JSON.parse(await readFile(new URL('../package.json', demo), 'utf8'));
  const imported = new Set();
  for (const file of await readdir(demo, { recursive: true })) {
    if (!/\.tsx?$/.test(file)) continue;
    const source = await readFile(new URL(file, demo), 'utf8');
    for (const [, name] of source.matchAll(/from '(scopewell[^']*|[^']*\/src\/[^']*)'/g))
      imported.add(name);
  }
  const entries = Object.keys(exports).map((entry) => entry.replace('.', 'scopewell'));
  expect(imported).toContain('scopewell/react');
  expect([...imported].filter((name) => !entries.includes(name))).toEqual([]);
});
