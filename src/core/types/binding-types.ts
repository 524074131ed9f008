// The types of `singleton`, `scoped` and `transient`. An app may call these thousands of times, so
// a call is first put to one quick test, and only one that fails it is examined for its mistake.
// `npm run bench types` measures the first, and test/types/errors.test.ts pins the second.
import type { DepsFor, Disproved, FirstMistake } from './deps-mistakes.ts';
import type { AnyKey, Gives, Key, Resolved, Token } from './keys.ts';
import type { Binding, Dependency, ScopeName } from './types.ts';

/** The warnings of `verify` and of development, which a binding's `silence` turns off. */
export type WarningCode =
  | 'duplicate-class'
  | 'disposable-transient'
  | 'unseen-override'
  | 'captive-transient'
  | 'long-chain'
  | 'unseen-inject'
  // Nothing gives this one, as `inject` waits. Programs may still name it in `silence`.
  | 'async-inject'
  | 'second-copy'
  | 'dropped-options'
  | 'unlisted-eager'
  | 'shared-owned'
  | 'async-cycle';

/** The arguments that a list of `deps` gives. */
export type Arguments<D> = { -readonly [I in keyof D]: Resolved<D[I]> };

/** TypeScript lets a function ignore arguments; a dependency that nothing takes is a mistake. */
export type TakesAll<F, Args extends readonly unknown[]> = F extends (...args: infer P) => unknown
  ? Args['length'] extends P['length']
    ? unknown
    : { readonly error: 'deps has more entries than the function has parameters' }
  : unknown;

/** The options that a decorator shares with the lifetimes. */
export type CommonOptions<T> = Pick<
  OwnOptions<Gives<T>, never, object>,
  'init' | 'dispose' | 'start' | 'await' | 'silence'
>;

/** Marks a lifetime that takes `eager`. */
export type EagerOption = { readonly eager?: boolean };

export type ScopeNames = ScopeName | readonly ScopeName[];

/** Marks a lifetime that takes `in`. */
export type InOption = { readonly in?: ScopeNames };

type Constructor<T = unknown> = new (...args: never) => T;
type Builds<T> = (...args: never) => T | Promise<T>;
type CleanUp = void | (() => unknown);
type NotBoth = 'Give a class or a factory, not both';
type NeedsSource = 'A token or an abstract class needs a class or a factory';

interface Factory<D extends readonly unknown[], T> {
  (...args: Arguments<D>): T | PromiseLike<T>;
}

interface Maker<D extends readonly unknown[], T> {
  new (...args: Arguments<D>): T;
}

/** The options of every form. The instance is what `Source` resolves to, worked out only if used. */
interface Settings<Source, Extra> {
  /** Replaces the instance's own dispose method. `false` leaves the instance alone. */
  readonly dispose?: ((instance: NoInfer<Resolved<Source>>) => unknown) | false;
  /** Warnings that do not apply to this binding. */
  readonly silence?: readonly WarningCode[];
  /** Set-up that is part of the build. It may be async, and nobody gets the instance before it has settled. */
  readonly init?: (instance: NoInfer<Resolved<Source>>) => unknown;
  /** Runs once, when the owner is live. What it returns is called on disposal. */
  readonly start?: (instance: NoInfer<Resolved<Source>>) => CleanUp | PromiseLike<CleanUp>;
  /** For `scoped`: keeps one instance per nearest scope that has this name, or one of these names. */
  readonly in?: 'in' extends keyof Extra ? ScopeNames : 'Only scoped() takes in';
  /** For `singleton` and `scoped`: builds as soon as the owner is created. `ready` awaits that. */
  readonly eager?: 'eager' extends keyof Extra ? boolean : 'A transient is never eager';
}

interface OwnOptions<K, Deps, Extra> extends Settings<K, Extra> {
  /** What the constructor or the factory is called with, in order. */
  readonly deps?: Deps;
  /** The class to construct. By default it is the key itself. */
  readonly class?: never;
  /** Builds the instance, in place of a constructor. It may be async. */
  readonly factory?: never;
  /** With `false`, the instance is not awaited even if it has a `then`. */
  readonly await?: false;
}

interface ClassOptions<C, Deps, Extra> extends Settings<C, Extra> {
  /** What the constructor is called with, in order. */
  readonly deps?: Deps;
  /** The class to construct for this key. */
  readonly class: C;
  readonly factory?: NotBoth;
  /** With `false`, the instance is not awaited even if it has a `then`. */
  readonly await?: false;
}

interface FactoryOptions<T, Deps, F, Extra> extends Settings<Gives<T>, Extra> {
  /** What the factory is called with, in order. */
  readonly deps?: Deps;
  /** Builds the instance. It may be async. */
  readonly factory: F;
  readonly class?: NotBoth;
  /** With `false`, the factory's result is the instance even if it has a `then`. */
  readonly await?: AwaitOption<T, F>;
}

/** An async factory that is not awaited would leave its promise in the place of a `T`. */
type AwaitOption<T, F> = [T] extends [PromiseLike<unknown>]
  ? false
  : [
        Disproved<F, (...args: never) => T>,
        Disproved<F, (...args: never) => PromiseLike<unknown>>,
      ] extends [true, false]
    ? 'An async factory has to be awaited'
    : false;

type OptionName = keyof OwnOptions<unknown, unknown, unknown>;

/** What takes the place of the options when one is misspelt, so that nothing else is blamed. */
interface KnownOptions<T>
  extends
    Settings<Gives<T>, InOption & EagerOption>,
    Partial<Record<'deps' | 'class' | 'factory' | 'await', unknown>> {}

type ParametersOf<S> = S extends new (...args: infer P) => unknown
  ? P
  : S extends (...args: infer P) => unknown
    ? P
    : never;

/**
 * The quick test: what builds the instance takes `D`, cannot do with one entry less, and gives a
 * `T`. It never infers a parameter list, as TypeScript makes a costly new kind of tuple for each.
 */
type Fits<T, K, Given, D extends readonly unknown[], C, F> = 'factory' extends Given
  ? F extends TakesFewer<D['length']>
    ? false
    : F extends Factory<D, T>
      ? true
      : false
  : 'class' extends Given
    ? C extends TakesFewer<D['length']>
      ? false
      : C extends Maker<D, T>
        ? true
        : false
    : K extends TakesFewer<D['length']>
      ? false
      : K extends Maker<D, unknown>
        ? true
        : false;

/** A function or a class that can be called with fewer than `Count` arguments. */
type TakesFewer<Count, Args extends never[] = []> = Count extends 0
  ? never
  : number extends Count
    ? unknown
    : [...Args, never]['length'] extends Count
      ? ((...args: Args) => unknown) | (new (...args: Args) => unknown)
      : TakesFewer<Count, [...Args, never]>;

/**
 * The key `K`, unless it is a choice of keys for different types that one class or factory is to
 * build. No option is called `0` or `1`: those branches are never taken, and are there because
 * TypeScript infers `T` from them.
 */
type KeyArgument<T, K, Given> = 0 extends Given
  ? Token<T>
  : 1 extends Given
    ? { readonly prototype: T }
    : [Given & ('class' | 'factory')] extends [never]
      ? K
      : [Resolved<K>] extends [T]
        ? K
        : NoInfer<Key<T>>;

/**
 * The options of a call that names the options `Given`, which is inferred from a branch that is never
 * taken. The last `infer` keeps the examination out of what TypeScript works through on every call.
 */
type Options<T, K, Given extends PropertyKey, D extends readonly unknown[], C, F, Extra> =
  Fits<T, K, Given, D, C, F> extends true
    ? 'factory' extends Given
      ? FactoryOptions<T, D, F, Extra>
      : 'class' extends Given
        ? ClassOptions<C, D, Extra>
        : OwnOptions<K, D, Extra>
    : 0 extends Given
      ? Record<Given, never>
      : Examined<T, K, Given, D, C, F, Extra> extends infer Found extends {}
        ? Found
        : never;

/** The options of a call that failed the quick test. An overloaded or generic one may be right. */
type Examined<T, K, Given, D extends readonly unknown[], C, F, Extra> = [Given] extends [OptionName]
  ? [Exclude<C, undefined>] extends [never]
    ? 'factory' extends Given
      ? ExaminedFactory<T, D, F, Extra>
      : [K] extends [Constructor]
        ? OwnOptions<K, unknown, Extra> & ExaminedDeps<D, ParametersOf<K>>
        : NeedsSource
    : Disproved<C, Constructor<T>> extends true
      ? ClassOptions<Constructor<T>, unknown, Extra>
      : ClassOptions<C, unknown, Extra> & { readonly class: Constructor<T> } & ExaminedDeps<
            D,
            ParametersOf<C>
          >
  : KnownOptions<T>;

type ExaminedFactory<T, D extends readonly unknown[], F, Extra> =
  Disproved<F, (...args: never) => T | PromiseLike<T>> extends true
    ? FactoryOptions<T, unknown, Builds<T>, Extra>
    : true extends Disproved<F, Factory<D, unknown>> | Disproved<D, Pick<ParametersOf<F>, 'length'>>
      ? FactoryOptions<T, unknown, F, Extra> & { readonly deps: FirstMistake<D, ParametersOf<F>> }
      : FactoryOptions<T, D, Factory<D, T>, Extra>;

type ExaminedDeps<D, P extends readonly unknown[]> =
  Disproved<D, DepsFor<P>> extends true ? { readonly deps: FirstMistake<D, P> } : DepsOption<P>;

type DepsOption<P> = [] extends P ? { readonly deps?: DepsFor<P> } : { readonly deps: DepsFor<P> };

/** The options of a call that spells out its type arguments, where `Source` builds the instance. */
type SpelledOptions<T, Source, D extends readonly unknown[], Extra> = [Source] extends [Constructor]
  ? ([T] extends [Constructor]
      ? OwnOptions<T, unknown, Extra>
      : ClassOptions<Source & Constructor<T>, unknown, Extra>) &
      DepsOption<ParametersOf<Source>>
  : FactoryOptions<T, D, [Source] extends [Factory<D, T>] ? Source : never, Extra>;

// `Extra` reaches the options as a default, which keeps the three lifetimes alike enough for a
// variable to hold any of them.
interface Binder<Extra> {
  /** Binds a class to itself. */
  <K>(
    key: K extends new () => unknown
      ? K
      : K extends Constructor
        ? 'Its constructor has parameters, so it needs deps'
        : NeedsSource,
  ): Binding;
  /** Binds a key to a factory, to a class, or a class to itself. */
  <
    T,
    K extends AnyKey,
    Given extends PropertyKey = 'factory',
    const D extends readonly Dependency[] = [],
    C = undefined,
    F = Factory<D, T>,
    Own = Extra,
  >(
    key: KeyArgument<T, K, Given>,
    options: Options<T, K, Given, D, C, F, Own>,
  ): Binding;
  /** The same, with options that may be `undefined`. Other calls skip it, also in an error. */
  <K extends new () => unknown, Passed = object, Own = Extra>(
    key: K,
    options: Passed & NoInfer<OwnOptions<K, DepsFor<ParametersOf<K>>, Own> | undefined>,
    ...skipped: undefined extends Passed ? [] : [never]
  ): Binding;
  /** The same, with type arguments spelled out. Other calls skip it, also in an error. */
  <T, Source = T, D extends readonly Dependency[] = [], Inferred = unknown, Own = Extra>(
    key: NoInfer<Key<T> | (T & Constructor)> & Inferred,
    options: NoInfer<SpelledOptions<T, Source, D, Own>>,
    ...skipped: unknown extends Inferred ? [] : [never]
  ): Binding;
}

/** `T`, or an error for a compiler that lacks `NoInfer` and would let wrong wiring through. */
export type Supported<T> = [1] extends [NoInfer<0>] ? 'Scopewell needs TypeScript 5.4 or later' : T;

/** The type of `singleton`, `scoped` and `transient`, which differ in the options `Extra`. */
export type Bind<Extra> =
  Supported<true> extends true
    ? Binder<Extra>
    : (key: Supported<true>, options?: unknown) => Binding;
