// A released name stays. Add to these lists; never take from them. test/types pins the types.
import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

const released = {
  '.': {
    values: `ScopeError VerifyError alias all bindScope createContainer current currentScope decorate
      hold intercept keyed lazy optional owned ownerScope ownerSignal promised ready runInScope
      scoped singleton token transient value verify withScope`,
    types: `AnyKey Binding Bindings Call Dependency Hold Key Lookup Owned Relationship Resolved Scope
      ScopeDeclaration ScopeErrorCode ScopeOptions Token VerifyOptions VerifyWarning WarningCode`,
  },
  './react': {
    values: 'ScopeProvider latest useAction useOwned useScope useService useServiceState',
    types: 'Latest ScopeProviderProps Store',
  },
  './transaction': {
    values: 'Transaction TransactionError beginTransaction withTransaction',
    types: 'Resource TransactionBlock TransactionErrorCode TransactionOptions',
  },
  './lock': { values: 'LockError Locks inProcessLocks webLocks', types: 'Lock LockErrorCode' },
  './node': { values: 'installAsyncScopes', types: '' },
  './devtools': { values: 'Inspector toMermaid', types: 'InspectorProps' },
  './testing': { values: 'createTestScope watchForLeaks', types: 'TestScope TestScopeOptions' },
};

const words = (text) => text.match(/\w+/g) ?? [];

test('the package has the released entries', () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(released), './package.json']);
});

test.each(Object.entries(released))('%s exports the released names', async (entry, names) => {
  const file = new URL(`../../src/${entry}/index.ts`, import.meta.url);
  expect(Object.keys(await import(file.href)).sort()).toEqual(words(names.values));

  const source = (await readFile(file, 'utf8')).replace(/^import .*/gm, '');
  const types = [...source.matchAll(/\btype (\w+|\{[^}]*\})/g)].flatMap(([, list]) => words(list));
  expect(new Set(types)).toEqual(new Set(words(names.types)));
});

test('the manual names every export', async () => {
  const manual = new Set(
    words(await readFile(new URL('../../docs/api.md', import.meta.url), 'utf8')),
  );
  const exported = Object.values(released).flatMap(({ values, types }) =>
    words(`${values} ${types}`),
  );
  expect(exported.filter((name) => !manual.has(name))).toEqual([]);
});
