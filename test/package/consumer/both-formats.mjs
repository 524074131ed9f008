import { createRequire } from 'node:module';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

const require = createRequire(import.meta.url);
const entries = ['', '/react', '/node', '/lock', '/transaction'].map((path) => `scopewell${path}`);
const esm = Object.assign({}, ...(await Promise.all(entries.map((entry) => import(entry)))));
const cjs = Object.assign({}, ...entries.map((entry) => require(entry)));

cjs.installAsyncScopes();
const User = cjs.token('User');
const container = esm.createContainer([cjs.inProcessLocks()]);
const Name = () => cjs.useService(User);

async function work(scope) {
  let committed = false;
  await cjs.withTransaction(scope, (block) => {
    const commit = () => (committed = true);
    block.scope.get(esm.Transaction).enlist({ start() {}, rollback() {}, commit });
    return block.complete();
  });
  return {
    twoCopies: esm.createContainer !== cjs.createContainer,
    html: renderToString(createElement(esm.ScopeProvider, { scope }, createElement(Name))),
    ambient: esm.currentScope().get(User),
    committed,
    lock: (await scope.get(esm.Locks).acquire('orders')).name,
    errorClasses: ['Scope', 'Verify', 'Lock', 'Transaction'].map(
      (name) => esm[`${name}Error`] === cjs[`${name}Error`],
    ),
  };
}

const provide = [esm.value(User, 'Ann')];
console.log(JSON.stringify(await cjs.withScope(container, work, { provide })));
