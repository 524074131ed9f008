// Less common calls that version 0.1.0 compiled or refused, frozen. Add calls; never change one.
import { all, keyed, lazy, optional, owned, ownerSignal, scoped, singleton } from 'scopewell';
import { token, transient, type Binding, type Dependency, type Key, type Token } from 'scopewell';
import { assertType, expectTypeOf, test } from 'vitest';

interface Api {
  load(id: string): Promise<string>;
}
declare class Config {
  url: string;
}
declare class TestConfig extends Config {
  fake: true;
}
declare class HttpApi implements Api {
  constructor(config: Config, retries?: number);
  static create(config: Config): HttpApi;
  load(id: string): Promise<string>;
  close(): void;
}
declare class Repo<Row> {
  constructor(name: string);
  save: (row: Row) => Row;
}
declare class Report {
  constructor(rows: Repo<string>);
  rows: number;
}
declare class Plugins {
  constructor(first: Config, ...others: string[]);
}
declare class Twice {
  constructor();
  constructor(name: string);
}
declare class Db {
  private constructor();
  static open(): Promise<Db>;
  close(): void;
}
declare function connect(url: string): Api;
declare function connect(config: Config): Api;
declare function identity<T>(value: T): T;
declare function traced<Args extends unknown[], R>(work: (...args: Args) => R): typeof work;
declare const flag: boolean;
// oxlint-disable-next-line typescript/no-explicit-any
declare const untyped: any;
const Api = token<Api>('Api');
const Name = token<string>('Name');
const Retries = token<number>('Retries');

test('optional, rest and overloaded parameters', () => {
  assertType<Binding[]>([
    singleton(HttpApi, { deps: [Config] }),
    singleton(HttpApi, { deps: [TestConfig, Retries] }),
    singleton(Api, {
      class: HttpApi,
      deps: [Config, optional(Retries)],
      dispose: (a) => a.close(),
    }),
    singleton(Plugins, { deps: [Config] }),
    singleton(Plugins, { deps: [Config, Name, Name] }),
  ]);
  singleton(Twice, { deps: [Name] });
  singleton(Api, { deps: [Name], factory: connect });
  singleton(Api, { deps: [Config], factory: connect });
  singleton(Api, { deps: [Config], factory: HttpApi.create });
  singleton(Api, { deps: [Config, Retries], factory: (...args) => new HttpApi(...args) });
  singleton(Api, {
    deps: [Config, Retries],
    factory: (config: Config, n) => new HttpApi(config, n),
  });
  singleton(Name, { deps: [Name], factory: (name = 'none') => name });
  // @ts-expect-error a rest parameter has a type too
  singleton(Plugins, { deps: [Config, Name, Retries] });
  // @ts-expect-error so has an optional one
  singleton(HttpApi, { deps: [Config, Name] });
  // @ts-expect-error no overload takes it
  singleton(Api, { deps: [Retries], factory: connect });
});

test('generic classes and functions', () => {
  assertType<Binding>(singleton(Repo, { deps: [Name] }));
  singleton(Report, { deps: [Repo] });
  singleton(Repo, { factory: () => new Repo<string>(''), dispose: (repo: Repo<string>) => repo });
  singleton(token<Repo<string>>('Rows'), { class: Repo, deps: [Name] });
  singleton(token<Repo<string>>('Rows'), { class: Repo<string>, deps: [Name] });
  singleton(Name, { deps: [Name], factory: identity });
  singleton(Name, { deps: [Config], factory: traced((config: Config) => config.url) });
});

test('the key gives a factory the type of its result', () => {
  const Mode = token<{ kind: 'a' | 'b'; pair: [number, string] }>('Mode');
  singleton(Mode, { factory: () => ({ kind: 'a', pair: [1, ''] }) });
  singleton(Mode, { deps: [Name], factory: async (name) => ({ kind: 'a', pair: [1, name] }) });
  singleton(token<'on' | 'off'>('Switch'), { factory: () => 'on' });
  singleton(token<boolean>('Flag'), {
    factory: () => flag,
    dispose: (on) => assertType<boolean>(on),
  });
  singleton(token<string | undefined>('Maybe'), { factory: () => undefined });
  singleton(token<unknown>('Anything'), { factory: () => 1 });
  singleton(token<void>('Effect'), { factory() {} });
  singleton(token<Promise<string>>('Later'), { factory: async () => '' });
  singleton(token<Map<string, number>>('Counts'), { factory: () => new Map() });
  singleton(token<typeof Config>('Type'), { factory: () => TestConfig });
  singleton(token<(n: number) => string>('Format'), { factory: () => (n) => n.toFixed() });
  singleton(Api, { factory: () => ({ load: async (id) => id.trim() }) });
  singleton(Api, { factory: () => new Promise((resolve) => resolve(connect(''))) });
  singleton(Db, { factory: async () => Db.open(), dispose: (db) => db.close() });
  singleton(Name, {
    factory: () => {
      throw new Error('never');
    },
  });
  singleton(Name, {
    factory(config) {
      expectTypeOf(config).toEqualTypeOf<Config>();
      return config.url;
    },
    deps: [Config],
  });
});

test('relationships reach a factory with their types', () => {
  singleton(Name, {
    deps: [lazy(Config), all(Name), keyed({ api: Api }), owned(Config, Name), ownerSignal],
    factory: (config, names, pick, open, signal) => {
      assertType<[Config, string[], Api, Config, AbortSignal]>([
        config(),
        names,
        pick('api'),
        open('').value,
        signal,
      ]);
      expectTypeOf(signal).not.toBeAny();
      return '';
    },
  });
});

test('options that are not written in place', () => {
  const shared = { in: 'form', dispose: false } as const;
  const deps = [Config, Retries] as const;
  const names = [Name, Name];
  assertType<Binding>(scoped(Config, shared));
  scoped(HttpApi, { ...shared, deps });
  scoped(Name, { deps: names, factory: (...parts) => parts.join() });
  scoped(Plugins, { deps: [Config, ...names] });
  scoped(Config, {});
  scoped(Config, undefined);
  scoped(Config, flag ? shared : undefined);
  scoped(Config, { deps: [], in: undefined, eager: undefined, dispose: undefined });
  scoped(Config, { class: TestConfig, factory: undefined });
  scoped(Config, { class: undefined, factory: () => new Config() });
  scoped(Config, { class: flag ? Config : TestConfig });
  scoped(HttpApi, { deps: [flag ? Config : TestConfig] });
  scoped(HttpApi, { deps: flag ? [Config] : [Config, Retries] });
  scoped(Name, flag ? { factory: () => 'a' } : { factory: () => 'b', in: 'form' });
  (flag ? singleton : scoped)(HttpApi, { deps });
  [Config, TestConfig].map((type) => transient(type));
  [singleton, scoped, transient].map((bind) => bind(HttpApi, { deps }));
  // @ts-expect-error the constructor needs deps
  scoped(HttpApi, undefined);
  // @ts-expect-error likewise
  scoped(HttpApi, {});
  // @ts-expect-error a token needs a source
  scoped(Name, undefined);
  // @ts-expect-error which has to be there
  scoped(Name, { factory: flag ? () => '' : undefined });
  // @ts-expect-error likewise
  scoped(Api, { class: flag ? HttpApi : undefined, deps });
  // @ts-expect-error one of the two classes does not fit
  scoped(TestConfig, { class: flag ? Config : TestConfig });
  // @ts-expect-error one of the two lists does not fit
  scoped(HttpApi, { deps: flag ? [Config] : [Config, Name] });
  // @ts-expect-error one of the two tokens does not fit
  scoped(flag ? Name : Retries, { factory: () => '' });
  // @ts-expect-error a list of unknown length
  scoped(Name, { deps: names, factory: (first) => first });
});

test('what is no key', () => {
  // @ts-expect-error a relationship
  assertType<Binding>(singleton(optional(Name), { factory: () => '' }));
  // @ts-expect-error a plain function
  singleton(() => '', { factory: () => '' });
  // @ts-expect-error a string in deps
  singleton(Name, { deps: ['Config'], factory: (config) => String(config) });
  // @ts-expect-error a function in deps
  singleton(HttpApi, { deps: [() => new Config()] });
  // @ts-expect-error a class as a factory
  singleton(Config, { factory: Config });
  // @ts-expect-error a function as a class
  singleton(Config, { class: () => new Config() });
  // @ts-expect-error a private constructor
  singleton(Db, { eager: true });
});

test('untyped code', () => {
  assertType<Binding>(singleton(untyped));
  singleton(untyped, { deps: [Config] });
  singleton(untyped, { factory: () => 1 });
  singleton(untyped, { class: Config });
  singleton(HttpApi, untyped);
  singleton(Api, untyped);
  singleton(HttpApi, { deps: untyped });
  singleton(HttpApi, { deps: [untyped, untyped] });
  singleton(Api, { class: untyped });
  singleton(Api, { class: untyped, deps: [Config] });
  singleton(Api, { factory: untyped });
  singleton(Api, { factory: untyped, deps: [Config] });
  singleton(Api, { factory: () => untyped });
});

test('functions that bind for their callers', () => {
  assertType<((...args: never) => Binding)[]>([
    <T>(key: Token<T>, make: () => T) => singleton(key, { factory: make }),
    <T>(key: Key<T>, make: () => Promise<T>) => scoped(key, { factory: () => make(), in: 'a' }),
    <T>(key: Key<T>, type: new () => T) => singleton(key, { class: type }),
    <T>(type: new () => T) => singleton(type),
    <T>(type: new () => T, name: string) => scoped(type, { in: name }),
    <T, U extends T>(key: Token<T>, type: new () => U) => singleton(key, { class: type }),
    <T, U extends T>(key: Token<T>, make: () => U) => singleton(key, { factory: make }),
    <T, A>(key: Key<T>, dep: Token<A>, make: (a: A) => T) =>
      scoped(key, { deps: [dep], factory: make }),
    <T, A>(key: Key<T>, dep: Token<A>, make: (a: A) => T) =>
      scoped(key, { deps: [dep], factory: (a) => make(a) }),
    <T, A>(type: new (a: A) => T, dep: Dependency<A>) => scoped(type, { deps: [dep] }),
    <A extends Config>(dep: Token<A>) => scoped(HttpApi, { deps: [dep] }),
    <A extends Config>(dep: Token<A>) => scoped(Api, { deps: [dep], factory: HttpApi.create }),
    <K extends Token<Config>>(dep: K) => scoped(HttpApi, { deps: [dep] }),
    <K extends Token<string>>(key: K) => scoped(key, { factory: () => '' }),
    <K extends typeof Config>(key: K) => scoped(key, { class: TestConfig }),
    <K extends new () => Config>(key: K) => scoped(key, { factory: () => new key() }),
    <O extends { in: string }>(options: O) => scoped(Config, options),
    <O extends { in: string }>(options: O) => scoped(Name, { ...options, factory: () => '' }),
    <T extends { close(): void }>(key: Key<T>, make: () => T) =>
      scoped(key, { factory: make, dispose: (service) => service.close() }),
  ]);
  // @ts-expect-error the result has to be a T
  assertType(<T>(key: Token<T>) => singleton(key, { factory: () => 1 }));
  // @ts-expect-error the entry has to give a Config
  assertType(<A>(dep: Token<A>) => scoped(HttpApi, { deps: [dep] }));
  // @ts-expect-error the parameter has to get an entry
  assertType(<T, A>(type: new (a: A) => T) => scoped(type, { in: 'a' }));
});

test('type arguments that are spelled out', () => {
  assertType<Binding>(singleton<typeof Config>(Config));
  singleton<typeof HttpApi>(HttpApi, { deps: [Config], dispose: (api) => api.close() });
  singleton<Api, typeof HttpApi>(Api, { class: HttpApi, deps: [Config] });
  singleton<string, () => string>(Name, { factory: () => '' });
  singleton<string, (config: Config) => string, [typeof Config]>(Name, {
    deps: [Config],
    factory: (config) => config.url,
  });
  // @ts-expect-error they are checked too
  singleton<Api, typeof HttpApi>(Api, { class: HttpApi, deps: [Name] });
  // @ts-expect-error likewise
  singleton<Api, typeof Config>(Api, { class: Config });
  // @ts-expect-error likewise
  singleton<typeof HttpApi>(HttpApi, { eager: true });
});

test('one call binds each of several classes to itself', () => {
  class Cart {
    items = 0;
  }
  class Search {
    text = '';
  }
  const classes = [Cart, Search];
  expectTypeOf(classes.map((type) => scoped(type, { in: 'page' }))).toEqualTypeOf<Binding[]>();
  expectTypeOf(classes.map((type) => singleton(type, { eager: true }))).toEqualTypeOf<Binding[]>();
  // @ts-expect-error a Cart is no Search
  classes.map((type) => scoped(type, { class: Cart }));
});
