import { value, verify } from 'scopewell';
import { Transaction } from 'scopewell/transaction';
import { expect, test } from 'vitest';
import { appBindings } from '../../demo/app/bindings.ts';
import manifest from '../../package.json';
import { sampleApi } from './fakes.ts';

// Everything that the demo's services export, by name.
const modules = import.meta.glob('../../demo/*/*.ts', { eager: true });
const demo = Object.assign({}, ...Object.values(modules));

const transaction = { name: 'transaction', values: [Transaction], uses: [demo.StagedWrites] };
const form = {
  name: 'form',
  values: [demo.OrderId],
  uses: [
    demo.OrderDraft,
    demo.OrderAccess,
    demo.OrderSaver,
    demo.OrderCloser,
    demo.UnsavedReport,
    demo.ShippingQuote,
  ],
  scopes: [{ name: 'save', scopes: [transaction] }],
};
const session = {
  name: 'session',
  values: [demo.Role],
  uses: [
    demo.Api,
    demo.Catalogue,
    demo.OrderList,
    demo.CustomerList,
    demo.LatestSaves,
    demo.AuditLength,
    demo.SaveOrder,
    demo.ExportJob,
    demo.UnsavedWork,
  ],
  scopes: [
    { name: 'page', uses: [demo.SlowSaves, demo.OutageSwitch], scopes: [form] },
    { name: 'page', uses: [demo.OutageSwitch, demo.ShippingQuote] },
    { name: 'page', values: [demo.ReportZone], uses: [demo.SalesReport] },
    { name: 'export', uses: [demo.OrderExport] },
  ],
};

const usesOf = ({ uses = [], scopes = [] }) => [...uses, ...scopes.flatMap(usesOf)];

/** A key that no scope above names has to work anywhere, so a new service cannot go unchecked. */
const anywhere = {
  uses: Object.values(demo).filter((key) => key?.binding && !usesOf(session).includes(key)),
};

// Only a constructor that runs shows what it injects, so what needs a browser has a stand-in.
const standIns = [sampleApi(), value(demo.Database, {}), value(demo.InspectorSwitch, {})];
const verifyWith = (...more) =>
  verify([appBindings, standIns], { build: true, scopes: [session, anywhere, ...more] });

test('the demo’s wiring has no fault and no warning', async () => {
  expect(anywhere.uses).toContain(demo.AuditLog);
  expect(await verifyWith()).toEqual([]);
});

test('a form without an order’s id would be a fault', async () => {
  const bare = { name: 'session', scopes: [{ name: 'form', uses: [demo.OrderSaver] }] };
  await expect(verifyWith(bare)).rejects.toThrow(/OrderAccess → OrderId/);
});

test('the demo imports the library only by its public names', () => {
  const sources = import.meta.glob('../../demo/**/*.{ts,tsx}', {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const imported = Object.values(sources).flatMap((source) =>
    Array.from(
      source.matchAll(/(?:from |import\()'(scopewell[^']*|[^']*\/src\/[^']*)'/g),
      ([, name]) => name,
    ),
  );
  const entries = Object.keys(manifest.exports).map((entry) => entry.replace('.', 'scopewell'));
  expect(imported).toContain('scopewell/react');
  expect(imported.filter((name) => !entries.includes(name))).toEqual([]);
});
