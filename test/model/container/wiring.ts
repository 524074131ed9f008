// Asks `verify` about a wiring, and finds out the same by running it.
import { createContainer, ready, verify } from 'scopewell';
import { KEYS } from './generate.ts';
import { library, provided } from './library.ts';

/** Transients and `owned` can go on making new instances for ever. */
const MAX_VISITS = 40;

/** Whether a service without an owner is a captive depends on who asks. */
const kindOf = (code) => (code === 'captive' ? 'no-scope' : code);

/** The container and the scopes of a wiring, each with the one `above` it. */
function declare({ bindings: specs, scopes }, built) {
  const bindings = specs.map((spec) => {
    const needs = spec.type === 'decorator' ? [{ type: 'key' }, ...spec.deps] : spec.deps;
    const make = (...args) => built[built.push({ spec, needs, args }) - 1];
    return library.binding(spec, { make, value: {} });
  });
  const scopeOf = (listed, needs, more) => ({
    listed,
    needs,
    provide: listed.map((spec) => bindings[spec.id]),
    uses: needs.map(library.need),
    scopes: [],
    ...more,
  });
  const atRoot = specs.filter((spec) => spec.atRoot);
  const declared = [scopeOf(atRoot, [])];
  for (const { parent, name, provide, uses } of scopes) {
    const above = declared.at(-1 - (parent % declared.length));
    declared.push(scopeOf(provided(specs, provide), uses, { above, name }));
    above.scopes.push(declared.at(-1));
  }
  // A plain child of the container counts without being declared.
  return [...declared, scopeOf([], [], { above: declared[0], isImplied: true })];
}

const declarationOf = ({ name, provide, uses, scopes }) => ({
  name,
  provide,
  uses,
  scopes: scopes.map(declarationOf),
});

/** The kinds of fault that `verify` finds, and how many instances it built. */
export function verdictOn(wiring) {
  const built = [];
  const [{ provide, scopes }] = declare(wiring, built);
  const container = createContainer(provide);
  built.length = 0;
  try {
    verify(container, { scopes: scopes.map(declarationOf) });
    return { faults: [], builds: built.length };
  } catch (error) {
    if (!error.faults) throw error;
    return { faults: error.faults.map(({ code }) => kindOf(code)), builds: built.length };
  }
}

/**
 * The kinds of fault met in running the wiring, each attempt in a new container. `verify` has to
 * find the `certain` ones. It may pass the `others`, as such a binding may work by another way.
 */
export async function faultsAtRunTime(wiring) {
  const built = [];
  const declared = declare(wiring, built);
  const certain = [];
  const others = [];
  for (const scope of declared) {
    for (const need of scope.needs) certain.push(await faultOf(open(scope), need));
    if (scope.isImplied) continue;
    built.length = 0;
    const started = () => ready(open(scope)).then(() => [...built]);
    certain.push(await faultBehind({ type: 'all' }, started));
  }
  for (const key of KEYS) {
    const homeOf = (scope) => (!scope || changes(scope, key) ? scope : homeOf(scope.above));
    for (const home of new Set(declared.map(homeOf))) {
      const seenFrom = declared.filter((scope) => home && homeOf(scope) === home);
      const faults = await faultsInAll(seenFrom, { type: 'key', key });
      if (faults.every(Boolean)) (hasOtherWays(wiring, key) ? others : certain).push(...faults);
      // An `optional` is a captive or gives nothing, depending on the scope that asks first.
      else if (faults.includes('captive')) others.push('captive');
    }
  }
  return { certain: certain.filter(Boolean).map(kindOf), others: others.map(kindOf) };
}

const lists = (scope, spec) => !!scope && (scope.listed.includes(spec) || lists(scope.above, spec));

/** Whether a scope binds the key, or adds a decorator to it. */
const changes = ({ listed, above }, key) =>
  listed.some((spec) => spec.key === key && !(spec.type === 'decorator' && lists(above, spec)));

/** Whether a binding can also be built where it is overridden, or with parameters. */
function hasOtherWays({ bindings, scopes }, key) {
  const leads = (need) =>
    need.params?.length || (need.of ? leads(need.of) : need.type === 'all' && need.key === key);
  return (
    bindings.some((spec) => spec.type === 'decorator' && spec.key === key && !spec.atRoot) ||
    [...bindings.flatMap((spec) => spec.deps ?? []), ...scopes.flatMap((each) => each.uses)].some(
      leads,
    )
  );
}

const open = ({ above, name, provide }) =>
  above ? open(above).createScope({ name, provide }) : createContainer(provide);

/** The fault in each scope. There is none where the key works or has only decorators. */
async function faultsInAll(scopes, need) {
  const faults = [];
  for (const declared of scopes) {
    const scope = open(declared);
    faults.push(scope.has(library.need(need)) && (await faultOf(scope, need)));
  }
  return faults;
}

const faultOf = (scope, need) => faultBehind(need, () => scope.get(library.need(need)));

/** The first fault in resolving a need, and then all that it can resolve later. */
async function faultBehind(need, resolve) {
  const queue = [[need, resolve]];
  const visits = new Map();
  try {
    for (const [{ type, of, params }, get] of queue) {
      const got = await get();
      if (type === 'promised') queue.push([of, () => got]);
      else if (type === 'owned') queue.push([of, () => got(...params.map(() => ({}))).value]);
      else if (of) queue.push([of, () => got('only')]);
      for (const { spec, needs, args } of of ? [] : [got].flat().filter((each) => each?.spec)) {
        visits.set(spec, (visits.get(spec) ?? 0) + 1);
        if (visits.get(spec) > MAX_VISITS) continue;
        queue.push(...needs.map((each, i) => [each, () => args[i]]));
      }
    }
  } catch (error) {
    const first = error.errors?.[0] ?? error;
    if (!first.code) throw error;
    return first.code;
  }
}
