// The binders as version 0.1.0 typed them, with three overloads: what the benchmark compares with.
import type { Binding, Dependency, Key, Resolved, WarningCode } from 'scopewell';

export { token } from 'scopewell';
export declare const singleton: Bind<EagerOption>;
export declare const scoped: Bind<EagerOption & InOption>;
export declare const transient: Bind<object>;

type Class<T> = (NewableFunction | (abstract new (...args: never) => unknown)) & {
  readonly prototype: T;
};
type Arguments<D> = { -readonly [I in keyof D]: Resolved<D[I]> };

type DepsOption<P extends readonly unknown[]> = [] extends P
  ? { readonly deps?: Readonly<DepsFor<P>> }
  : { readonly deps: Readonly<DepsFor<P>> };

type DepsFor<P extends readonly unknown[]> = { [I in keyof P]: Dependency<P[I]> };

type TakesAll<F, Args extends readonly unknown[]> = F extends (...args: infer P) => unknown
  ? Args['length'] extends P['length']
    ? unknown
    : { readonly error: 'deps has more entries than the function has parameters' }
  : unknown;

interface CommonOptions<T> {
  readonly dispose?: ((instance: T) => unknown) | false;
  readonly silence?: readonly WarningCode[];
}

interface EagerOption {
  readonly eager?: boolean;
}

interface InOption {
  readonly in?: string | readonly string[];
}

type Constructor<T> = new (...args: never) => T;

type OwnClassOptions<C extends Constructor<unknown>, Extra> = DepsOption<ConstructorParameters<C>> &
  CommonOptions<InstanceType<C>> &
  Extra & { readonly class?: never; readonly factory?: never };

interface Bind<Extra> {
  <
    T,
    F extends (...args: Arguments<D>) => NoInfer<T> | PromiseLike<NoInfer<T>>,
    const D extends readonly Dependency[] = [],
  >(
    key: Key<T>,
    options: {
      readonly deps?: D;
      readonly factory: F;
      readonly class?: never;
    } & CommonOptions<NoInfer<T>> &
      Extra,
    ...surplusDeps: unknown extends TakesAll<F, D> ? [] : [TakesAll<F, D>]
  ): Binding;
  <T, C extends Constructor<NoInfer<T>>>(
    key: Key<T>,
    options: {
      readonly class: C;
      readonly factory?: never;
    } & NoInfer<DepsOption<ConstructorParameters<C>> & CommonOptions<InstanceType<C>>> &
      Extra,
  ): Binding;
  <C extends Constructor<unknown> & Class<unknown>>(
    key: C,
    ...options: [] extends ConstructorParameters<C>
      ? [options?: OwnClassOptions<C, Extra>]
      : [options: OwnClassOptions<C, Extra>]
  ): Binding;
}
