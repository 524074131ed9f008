// A declaration of names holds for a whole program, so this is compiled on its own.
import { expect, test } from 'vitest';
import { compile } from './compilers.ts';

const prelude = `import { createContainer, scoped, scopeFamily, service, verify } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { createTestScope } from 'scopewell/testing';
import { beginTransaction } from 'scopewell/transaction';
declare module 'scopewell' { interface Register { scopeName: 'page' | 'form' } }
class Draft {}
const container = createContainer([scoped(Draft, { in: 'transaction' })]);`;

const uses = [
  `scoped(Draft, { in: NAME })`,
  `scoped(Draft, { in: ['form', NAME] })`,
  `service('Cart', () => 1, { in: NAME })`,
  `container.createScope({ name: NAME })`,
  `scopeFamily(container, () => ({ name: NAME }))`,
  `<ScopeProvider name=NAME />`,
  `createTestScope([], { name: NAME })`,
  `createTestScope([], { name: ['form', NAME] })`,
  `verify(container, { scopes: [{ name: NAME }] })`,
  `beginTransaction(container, { name: NAME })`,
];

test.each(['7', '5.9', '5.4'] as const)(
  'TypeScript %s takes only the declared names',
  (version) => {
    const lines = ['page', 'pgae'].flatMap((name) =>
      uses.map((use) => use.replace('NAME', `"${name}"`)),
    );
    const errors = compile(version, { 'app.tsx': `${prelude}\n${lines.join(';\n')}` });
    const firstWrong = prelude.split('\n').length + uses.length + 1;
    expect(errors.map(({ line }) => line)).toEqual(uses.map((_, i) => firstWrong + i));
    expect(errors.filter(({ text }) => !text.includes('pgae'))).toEqual([]);
  },
);
