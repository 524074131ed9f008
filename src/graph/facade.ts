type Run = (...args: unknown[]) => unknown;

/** Stands in for `target`. Methods and accessors run on the target, so `#private` fields work. */
export function facade(
  target: object,
  wrapMethod: (name: string | symbol, run: Run) => Run,
): object {
  const methods = new Map<string | symbol, { original: unknown; wrapper: unknown }>();
  // A proxy may not report other values than a frozen target has, so it is put over a blank.
  // A bound function can be called and constructed, and has no `prototype` of its own.
  const blank = typeof target === 'function' ? Object.bind(null) : Array.isArray(target) ? [] : {};
  const proxy: object = new Proxy(blank, {
    get(_, name) {
      const original: unknown = Reflect.get(target, name);
      if (typeof original !== 'function' || name === 'constructor') return original;
      let known = methods.get(name);
      if (known?.original !== original) {
        if (isClass(original)) return original;
        const run: Run = (...args) => {
          const result: unknown = Reflect.apply(original, target, args);
          // A fluent method must not hand out the bare instance.
          return result === target ? proxy : result;
        };
        const call = wrapMethod(name, run);
        // A function may have members of its own, such as `cancel` on a debounced one.
        const wrapper = new Proxy(original, { apply: (_, __, args) => call(...args) });
        methods.set(name, (known = { original, wrapper }));
      }
      return known.wrapper;
    },
    getOwnPropertyDescriptor(_, name) {
      const own = Reflect.getOwnPropertyDescriptor(target, name);
      if (name === 'length' && Array.isArray(blank)) return { ...own, writable: true };
      const value: unknown = own && Reflect.get(proxy, name);
      return own && { value, enumerable: !!own.enumerable, writable: true, configurable: true };
    },
    set: (_, name, value) => Reflect.set(target, name, value),
    has: (_, name) => Reflect.has(target, name),
    ownKeys: () => Reflect.ownKeys(target),
    defineProperty: (_, name, descriptor) => Reflect.defineProperty(target, name, descriptor),
    deleteProperty: (_, name) => Reflect.deleteProperty(target, name),
    getPrototypeOf: () => Reflect.getPrototypeOf(target),
    apply: (_, self, args) => Reflect.apply(target as Run, self, args),
    construct: (_, args, type) =>
      Reflect.construct(target as Run, args, type === proxy ? (target as Run) : type),
  });
  return proxy;
}

/** A class in a field is no method. It keeps its identity and its private static members. */
const isClass = (candidate: object): boolean =>
  /^class\b(?!\s*\()/.test(Function.prototype.toString.call(candidate)) ||
  // A built-in class, or one that was compiled to ES5, shows only in the members of its prototype.
  Object.getOwnPropertyNames(Reflect.getOwnPropertyDescriptor(candidate, 'prototype')?.value ?? {})
    .length > 1;
