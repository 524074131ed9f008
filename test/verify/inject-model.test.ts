import fc from 'fast-check';
import { fromParent, inject, lazy, optional, owned, scoped, singleton, token } from 'scopewell';
import { transient, verify, VerifyError } from 'scopewell';
import { expect, test } from 'vitest';
import { summary } from './summary.ts';

const Id = token('Id');
const Part = token('Part');
const keys = ['A', 'B', 'C', 'D', 'E'].map((name) => token(name));
const lifetimes = [[singleton], [transient], [scoped], [scoped, 'page'], [scoped, 'form']];
const plain = (key) => key;
const ways = [
  plain,
  plain,
  optional,
  lazy,
  (key) => (key === Id ? owned(Part) : owned(Part, Id)),
  (key) => fromParent(optional(key)),
];

const need = fc
  .tuple(fc.constantFrom(...ways), fc.constantFrom(Id, ...keys))
  .map(([way, key]) => way(key));
const service = fc.tuple(fc.constantFrom(...lifetimes), fc.array(need, { maxLength: 2 }));
const wiring = fc.tuple(
  fc.array(service, { minLength: 5, maxLength: 5 }),
  fc.subarray(keys, { maxLength: 1 }),
);

test('building what injects gives the verdict that the same deps give without building', async () => {
  const verdicts = new Set();
  const agree = fc.asyncProperty(wiring, async ([services, uses]) => {
    const scopes = [{ name: 'page', scopes: [{ name: 'form', values: [Id], uses }] }];
    const verdictOf = async (optionsFor, build) => {
      const bindings = services.map(([[bind, name], needs], i) =>
        bind(keys[i], { in: name, ...optionsFor(needs) }),
      );
      bindings.push(scoped(Part, optionsFor([Id])));
      try {
        return summary(await verify(bindings, { scopes, build })).sort();
      } catch (error) {
        if (error instanceof VerifyError) return 'faults';
        throw error;
      }
    };
    const expected = await verdictOf((deps) => ({ deps, factory: Object }), false);
    const found = await verdictOf(
      (needs) => ({ factory: () => needs.map((each) => inject(each)) }),
      true,
    );
    verdicts.add(expected === 'faults');
    expect(found).toEqual(expected);
  });
  await fc.assert(agree, {
    seed: Number(process.env.MODEL_SEED ?? 1),
    numRuns: Number(process.env.MODEL_RUNS ?? 300),
  });
  expect(verdicts.size).toBe(2);
});
