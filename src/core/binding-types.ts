import type { Class, Key, Resolved } from './keys.ts';
import type { Binding, Dependency } from './types.ts';

/** The warnings of `verify`. */
export type WarningCode =
  | 'duplicate-class'
  | 'disposable-transient'
  | 'unseen-override'
  | 'captive-transient'
  | 'long-chain';

/** The arguments that a list of `deps` gives. */
export type Arguments<D> = { -readonly [I in keyof D]: Resolved<D[I]> };

/** The `deps` that fit a parameter list. They may be left out when it can be empty. */
type DepsOption<P extends readonly unknown[]> = [] extends P
  ? { readonly deps?: Readonly<DepsFor<P>> }
  : { readonly deps: Readonly<DepsFor<P>> };

type DepsFor<P extends readonly unknown[]> = { [I in keyof P]: Dependency<P[I]> };

/** TypeScript lets a function ignore arguments; a dependency that nothing takes is a mistake. */
export type TakesAll<F, Args extends readonly unknown[]> = F extends (...args: infer P) => unknown
  ? Args['length'] extends P['length']
    ? unknown
    : { readonly error: 'deps has more entries than the function has parameters' }
  : unknown;

export interface CommonOptions<T> {
  /** Replaces the instance's own dispose method. `false` leaves the instance alone. */
  readonly dispose?: ((instance: T) => unknown) | false;
  /** Warnings of `verify` that do not apply to this binding. */
  readonly silence?: readonly WarningCode[];
  /** With `false`, the factory's result is the instance even if it has a `then`. */
  readonly await?: false;
}

type CleanUp = void | (() => unknown);

interface StartOption<T> {
  /** Runs once, when the owner is live. What it returns is called on disposal. */
  readonly start?: (instance: T) => CleanUp | PromiseLike<CleanUp>;
}

export interface EagerOption {
  /** Starts building as soon as the scope that owns it is created. `ready` awaits that. */
  readonly eager?: boolean;
}

export interface InOption {
  /** Keeps one instance per nearest scope that has this name, or one of these names. */
  readonly in?: string | readonly string[];
}

type Constructor<T> = new (...args: never) => T;

type OwnClassOptions<C extends Constructor<unknown>, Extra> = DepsOption<ConstructorParameters<C>> &
  CommonOptions<InstanceType<C>> &
  StartOption<InstanceType<C>> &
  Extra & { readonly class?: never; readonly factory?: never };

/** The three ways to bind a key: to a factory, to a class, or a class to itself. */
export interface Bind<Extra> {
  <
    T,
    F extends (...args: Arguments<D>) => NoInfer<T> | PromiseLike<NoInfer<T>>,
    const D extends readonly Dependency[] = [],
  >(
    key: Key<T>,
    options: {
      /** What the factory is called with, in order. */
      readonly deps?: D;
      /** Builds the instance. It may be async. */
      readonly factory: F;
      readonly class?: never;
    } & CommonOptions<NoInfer<T>> &
      StartOption<NoInfer<T>> &
      Extra,
    ...surplusDeps: unknown extends TakesAll<F, D> ? [] : [TakesAll<F, D>]
  ): Binding;
  <T, C extends Constructor<NoInfer<T>>>(
    key: Key<T>,
    options: {
      /** The class to construct for this key. */
      readonly class: C;
      readonly factory?: never;
    } & NoInfer<
      DepsOption<ConstructorParameters<C>> &
        CommonOptions<InstanceType<C>> &
        StartOption<InstanceType<C>>
    > &
      Extra,
  ): Binding;
  <C extends Constructor<unknown> & Class<unknown>>(
    key: C,
    ...options: [] extends ConstructorParameters<C>
      ? [options?: OwnClassOptions<C, Extra>]
      : [options: OwnClassOptions<C, Extra>]
  ): Binding;
}
