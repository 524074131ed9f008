// Watches the scopes that are made while a fixture is open. It keeps a fake's key out of their lists,
// and warns where another binding takes the place of an override.
import { nameOf } from '../core/basics/kinds.ts';
import { observe } from '../core/basics/observe.ts';
import { NONE } from '../core/basics/shared.ts';
import { isDevelopment } from '../core/dev/is-development.ts';
import { describeScope, warn } from '../core/dev/warn.ts';
import { list } from '../core/scopes/create-scope.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { BindingRecord, Instance, Observer, ScopeRecord } from '../core/types/model.ts';
import { isFake } from './fake.ts';
import { fixtures } from './fixtures.ts';

interface Overrides {
  readonly byKey: ReadonlyMap<AnyKey, BindingRecord>;
  readonly warned: Set<AnyKey>;
}

/** By the root of each open fixture, oldest first. */
const open = /* @__PURE__ */ new Map<ScopeRecord, Overrides>();
let stopObserving: (() => void) | undefined;

/** Puts `overrides` in force for all scopes below `root`, until that has ended. */
export function enforce(root: ScopeRecord, overrides: readonly BindingRecord[]): void {
  const byKey = new Map(
    overrides.filter((each) => !each.applyDecorators).map((each) => [each.key, each]),
  );
  if (!byKey.size) return;
  open.set(root, { byKey, warned: new Set() });
  stopObserving ??= observe(onEvent);
}

const onEvent: Observer = (...[type, subject, detail]) => {
  if (type === 'create') onCreate(subject, detail ?? NONE);
  else if (type === 'begin' || (type === 'build' && !isDevelopment())) onBuild(subject);
  else if (type === 'end' && open.delete(subject) && !open.size) {
    stopObserving!();
    stopObserving = undefined;
  }
};

function onCreate(scope: ScopeRecord, bindings: readonly BindingRecord[]): void {
  const overrides = open.get(scope.root);
  if (!overrides) return;
  const allowed = bindings.filter((binding) => {
    const override = binding.applyDecorators ? undefined : overrides.byKey.get(binding.key);
    if (!override || override === binding) return true;
    if (isFake(override)) return false;
    const name = nameOf(binding.key);
    warnOfKey(
      overrides,
      binding.key,
      `${describeScope(scope)} lists ${name} itself, and the nearest binding wins. Pass fake(${name}, …), which wins at every depth.`,
    );
    return true;
  });
  if (allowed.length === bindings.length) return;
  delete scope.listedEager;
  list(scope, allowed);
}

/** Only the newest fixture speaks, as an earlier test may have left its own open. */
function onBuild({ binding, owner }: Instance): void {
  const overrides = [...open.values()].at(-1)!;
  if (!overrides.byKey.has(binding.key) || fixtures.has(owner.root)) return;
  const name = nameOf(binding.key);
  warnOfKey(
    overrides,
    binding.key,
    `the real ${name} is being built outside the test's container. Pass the app's container to createTestScope(), with fake(${name}, …). A provider that names no container needs the fixture's wrapper.`,
  );
}

function warnOfKey({ warned }: Overrides, key: AnyKey, why: string): void {
  if (!warned.has(key)) warn(`The override of ${nameOf(key)} does not apply: ${why}`);
  warned.add(key);
}
