// Bindings as a program for version 0.1.0 writes them, frozen. Add calls; never change one.
import {
  alias,
  all,
  createContainer,
  current,
  decorate,
  intercept,
  keyed,
  lazy,
  optional,
  owned,
  ownerScope,
  ownerSignal,
  promised,
  scoped,
  singleton,
  token,
  transient,
  value,
  type Owned,
  type Scope,
  type Token,
} from 'scopewell';
import type { Binding } from 'scopewell';
import { expectTypeOf, test } from 'vitest';

interface Api {
  load(id: string): Promise<string>;
  count(): number;
}
class Config {
  url = '';
}
class HttpApi implements Api {
  constructor(_config: Config, _retries: number) {}
  load = async (id: string) => id;
  count = () => 0;
  close() {}
}
abstract class Clock {
  abstract now(): number;
}
class SystemClock extends Clock {
  now = () => 0;
}
class Db {
  private constructor() {}
  static open = async () => new Db();
  close() {}
}
class Flexible {
  constructor(_config?: Config) {}
}
const Api = token<Api>('Api');
const Retries = token<number>('Retries');
const Name = token<string>('Name');
const scope = createContainer([]);

test('a key resolves to its type', () => {
  expectTypeOf(scope.get(Api)).toEqualTypeOf<Api>();
  expectTypeOf(scope.get(Clock)).toEqualTypeOf<Clock>();
  expectTypeOf(scope.get(Db)).toEqualTypeOf<Db>();
  expectTypeOf(scope.getAsync(Config)).toEqualTypeOf<Promise<Config>>();
  // @ts-expect-error a string is no key
  scope.get('Api');
});

test('a token cannot pass as one of another type', () => {
  expectTypeOf(Name).not.toExtend<Token<number>>();
  expectTypeOf(Name).not.toExtend<Token<string | number>>();
  expectTypeOf(token<string | number>('Either')).not.toExtend<Token<string>>();
});

test('token and lazy can be handed to map', () => {
  const keys = ['First', 'Second'].map(token<number>);
  expectTypeOf(['Third'].map(token)).toEqualTypeOf<Token<unknown>[]>();
  expectTypeOf(scope.get(keys.map(lazy)[0]!)).toEqualTypeOf<() => number>();
});

test('deps must fit the constructor', () => {
  expectTypeOf(singleton(HttpApi, { deps: [Config, Retries] })).toEqualTypeOf(singleton(Config));
  singleton(Api, { class: HttpApi, deps: [Config, Retries], dispose: (api) => api.close() });
  singleton(Clock, { class: SystemClock });
  scoped(Flexible);
  scoped(Flexible, { deps: [optional(Config)], in: ['page', 'form'] });
  // @ts-expect-error deps are missing
  singleton(HttpApi);
  // @ts-expect-error wrong order
  singleton(HttpApi, { deps: [Retries, Config] });
  // @ts-expect-error too few
  singleton(Api, { class: HttpApi, deps: [Config] });
  // @ts-expect-error too many
  singleton(Api, { class: HttpApi, deps: [Config, Retries, Name] });
  // @ts-expect-error too many
  singleton(Config, { deps: [Name] });
  // @ts-expect-error wrong type
  singleton(HttpApi, { deps: [Config, Name] });
  // @ts-expect-error may be undefined
  singleton(HttpApi, { deps: [optional(Config), Retries] });
  // @ts-expect-error the class is not an Api
  singleton(Api, { class: Config });
  // @ts-expect-error an abstract class cannot be constructed
  singleton(Clock);
  // @ts-expect-error nor can a token
  singleton(Api);
});

test('a key is any class, but no plain function', () => {
  const scope = createContainer([]);
  expectTypeOf(scope.get(Clock)).toEqualTypeOf<Clock>();
  expectTypeOf(scope.get(Db)).toEqualTypeOf<Db>();
  // @ts-expect-error a factory in the place of its key
  scope.get(() => new Config());
  // @ts-expect-error likewise
  value(Db.open, 1);
});

test('deps must fit the factory, whose parameters are inferred', () => {
  singleton(Name, {
    deps: [Config, Retries],
    factory: (config, retries) => {
      expectTypeOf(config).toEqualTypeOf<Config>();
      expectTypeOf(retries).toEqualTypeOf<number>();
      return config.url;
    },
    dispose: (name) => expectTypeOf(name).toEqualTypeOf<string>(),
  });
  singleton(Db, { factory: Db.open, dispose: (db) => db.close() });
  singleton(Name, { factory: (config?: Config) => config?.url ?? '' });
  singleton(Name, { deps: [Name, Name], factory: (...parts) => parts.join() });
  // @ts-expect-error wrong result
  singleton(Name, { factory: () => 1 });
  // @ts-expect-error a wider result
  singleton(Config, { factory: () => ({}) });
  // @ts-expect-error too few
  singleton(Name, { factory: (config: Config) => config.url });
  // @ts-expect-error too many
  singleton(Name, { deps: [Config, Retries], factory: (config) => config.url });
  // @ts-expect-error too many
  singleton(Name, { deps: [Config], factory: () => '' });
  // @ts-expect-error wrong type
  singleton(Name, { deps: [Retries], factory: (config: Config) => config.url });
  // @ts-expect-error both
  singleton(Config, { class: Config, factory: () => new Config() });
});

test('each lifetime takes only its own options', () => {
  expectTypeOf(scoped(Config, { in: 'page', eager: true })).toEqualTypeOf(value(Name, 'a'));
  // @ts-expect-error only scoped has `in`
  singleton(Config, { in: 'page' });
  // @ts-expect-error a transient is never eager
  transient(Config, { eager: true });
  // @ts-expect-error wrong value
  value(Name, 1);
  // @ts-expect-error wrong value
  value(Config, {});
  // @ts-expect-error a key is no binding
  createContainer([Config]);
});

test('relationships give their types', () => {
  expectTypeOf(scope.get(optional(Api))).toEqualTypeOf<Api | undefined>();
  expectTypeOf(scope.get(all(Api))).toEqualTypeOf<Api[]>();
  expectTypeOf(scope.get(lazy(promised(Db)))).toEqualTypeOf<() => Promise<Db>>();
  expectTypeOf(scope.get(current(Name))).toEqualTypeOf<() => string>();
  expectTypeOf(scope.get(ownerScope)).toEqualTypeOf<Scope>();
  expectTypeOf(scope.get(ownerSignal)).toEqualTypeOf<AbortSignal>();
  expectTypeOf(scope.get(owned(Api, Name, Retries))).toEqualTypeOf<
    (name: string, retries: number) => Owned<Api>
  >();
  const pick = scope.get(keyed({ api: Api, clock: Clock }));
  expectTypeOf(pick('clock')).toEqualTypeOf<Clock>();
  // @ts-expect-error unknown name
  pick('db');
});

test('an alias and a decorator keep the type of their key', () => {
  expectTypeOf(alias(Api, HttpApi)).toEqualTypeOf(singleton(Config));
  // @ts-expect-error not an Api
  alias(Api, Config);
  decorate(Api, (api) => api);
  decorate(
    Name,
    async (name, retries) => name.repeat(expectTypeOf(retries).toEqualTypeOf<number>() ? 1 : 2),
    { deps: [Retries] },
  );
  // @ts-expect-error wrong result
  decorate(Name, () => 1);
  // @ts-expect-error too few deps
  decorate(Name, (name, retries: number) => name.repeat(retries));
  // @ts-expect-error too many deps
  decorate(Name, (name) => name, { deps: [Retries] });
});

test('an interceptor knows the methods it wraps', () => {
  const binding = intercept(Api, (call) => {
    if (call.method === 'load') expectTypeOf(call.args).toEqualTypeOf<[id: string]>();
    return call.proceed();
  });
  expectTypeOf(binding).toEqualTypeOf<Binding>();
  intercept(Api, async ({ proceed }) => (await proceed()).trim(), { methods: ['load'] });
  // @ts-expect-error count is not async
  intercept(Api, async ({ proceed }) => proceed(), { methods: ['count'] });
  // @ts-expect-error no such method
  intercept(Api, ({ proceed }) => proceed(), { methods: ['save'] });
});
