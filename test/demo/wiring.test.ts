// @vitest-environment jsdom
import { value } from 'scopewell';
import { inProcessLocks } from 'scopewell/lock';
import { createTestScope } from 'scopewell/testing';
import { beginTransaction } from 'scopewell/transaction';
import { expect, onTestFinished, test } from 'vitest';
import { appBindings } from '../../demo/app/bindings.ts';
import { OrderAccess } from '../../demo/order-form/order-access.ts';
import { OrderId } from '../../demo/order-form/order-id.ts';
import { ReportZone } from '../../demo/reports/sales-report.ts';
import { Database } from '../../demo/storage/database.ts';
import manifest from '../../package.json';

// Every key that carries its binding, so that a new service is checked without being listed.
const modules = import.meta.glob(['../../demo/*/*.ts', '!**/{container,report-scopes}.ts'], {
  eager: true,
});
const keys = Object.values(modules)
  .flatMap((exports) => Object.values(exports))
  .filter((it) => it?.binding);

/** Every kind of scope that the demo makes, each inside the one before. */
function openScopes() {
  const overrides = [value(Database, { transact: async () => [] }), inProcessLocks()];
  const { scope: container, dispose } = createTestScope(appBindings, { overrides });
  onTestFinished(dispose);
  const page = container.createScope({ name: 'page', provide: [value(ReportZone, 'all')] });
  const form = page.createScope({ name: 'form', provide: [value(OrderId, 'sample-1001')] });
  const job = container.createScope({ name: 'export' });
  return { page, job, transaction: beginTransaction(form).scope };
}

test.each(keys.map((key) => [key.name, key]))(
  '%s can be built with all that it injects',
  async (name, key) => {
    const { job, transaction } = openScopes();
    expect(await (name === 'OrderExport' ? job : transaction).getAsync(key)).toBeDefined();
  },
);

test('a form’s service outside any form would be a fault', async () => {
  expect(keys).toContain(OrderAccess);
  await expect(openScopes().page.getAsync(OrderAccess)).rejects.toMatchObject({ code: 'no-scope' });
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
