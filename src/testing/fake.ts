import { nameOf } from '../core/basics/kinds.ts';
import { entryOf } from '../core/basics/maps.ts';
import { fault } from '../core/basics/scope-error.ts';
import { share } from '../core/basics/shared.ts';
import { stackTrace } from '../core/basics/stack.ts';
import { valueBinding } from '../core/bindings/bindings.ts';
import { isPlain } from '../core/bindings/comparisons.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import type { BindingRecord } from '../core/types/model.ts';
import type { Binding } from '../core/types/types.ts';
import { asKey } from '../graph/relationship.ts';
import { neverChanges } from '../react/hooks/stores.ts';

/** A method as a test writes it. Its type parameters are left out, so that one answer fits. */
type FakeMember<Member> = Member extends (...args: infer Args) => infer Result
  ? (...args: Args) => Result
  : Member;

/** Some of the public members of `T`. A function or a primitive is given whole. */
type Fake<T> = T extends ((...args: never) => unknown) | readonly unknown[]
  ? FakeMember<T>
  : T extends object
    ? { [Name in keyof T]?: FakeMember<T[Name]> }
    : T;

const fakes = /* @__PURE__ */ share('fakes', /* @__PURE__ */ new WeakSet<BindingRecord>());

export const isFake = (binding: BindingRecord): boolean => fakes.has(binding);

/**
 * A binding for the `overrides` of `createTestScope`, which wins over every other binding of its key
 * at any depth. Nothing of the real service runs, and using a member that `partial` lacks is an error.
 */
export function fake<K extends AnyKey>(key: K, partial: NoInfer<Fake<Resolved<K>>>): Binding {
  asKey(key, 'fake');
  const hasMembers = typeof partial === 'object' && !!partial && !Array.isArray(partial);
  const binding = valueBinding(key, hasMembers ? guard(key, partial) : partial);
  fakes.add(binding);
  return publicBinding(binding);
}

/**
 * The names that tools read from any object to learn what it is: `await`, disposal, React, and the
 * matchers and printers of Vitest, Jest, Chai and Storybook. They get `undefined`.
 */
const PROBED =
  /^([$_@].*|then|dispose|undefined|scopewellHasNoSuchMember|toJSON|inspect|asymmetricMatch|nodeType|nodeName|tagName|hasAttribute|isEqualNode|window)$/;

/**
 * To print a diff, Jest copies an object by reading every name of its prototypes. Those of a fake are
 * the real class's, and only the names on the stack tell this read from a use.
 */
const isJestCopying = (): boolean => stackTrace().includes('deepCyclicCopy');

const READERS = ['getSnapshot', 'getState', 'getValue'];

function guard(key: AnyKey, partial: object): object {
  const prototype = (key as { prototype?: object }).prototype;
  const isFixedStore = !('subscribe' in partial) && READERS.some((name) => name in partial);
  // An instance of a class may have `#private` fields, which its methods cannot reach through a proxy.
  const boundMethods = new Map<unknown, unknown>();
  const isPlainObject = isPlain(partial);

  return new Proxy(partial, {
    get(_, name, receiver) {
      if (isFixedStore && name === 'subscribe' && !(name in partial)) return neverChanges;
      if (name in partial) {
        const member: unknown = Reflect.get(partial, name, isPlainObject ? receiver : partial);
        const isMethod = typeof member === 'function' && name !== 'constructor';
        return isMethod && !isPlainObject && !Object.hasOwn(partial, name)
          ? entryOf(boundMethods, member, () => member.bind(partial))
          : member;
      }
      if (typeof name === 'symbol' || PROBED.test(name)) return undefined;
      if (prototype && name in prototype && isJestCopying()) return undefined;
      throw fault(
        'missing',
        `The fake of ${nameOf(key)} has no member "${name}"`,
        `Add it: fake(${nameOf(key)}, { ${name}: … }).`,
        [nameOf(key)],
      );
    },
    // This makes `instanceof` true. A proxy may not do so for a frozen object.
    getPrototypeOf: () =>
      prototype && isPlainObject && Object.isExtensible(partial)
        ? prototype
        : Object.getPrototypeOf(partial),
  });
}
