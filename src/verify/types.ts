import { ScopeError } from '../core/basics/scope-error.ts';
import { share } from '../core/basics/shared.ts';
import type { WarningCode } from '../core/types/binding-types.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { Dependency, ScopeOptions } from '../core/types/types.ts';

/** A child scope that the app will create, with the `name` and `provide` that it will have. */
export interface ScopeDeclaration extends ScopeOptions {
  /** The keys that it will bind with `value()` or `latest()`. */
  readonly values?: readonly AnyKey[];
  /** What has to resolve in this very scope. Other bindings need only work in some scope. */
  readonly uses?: readonly Dependency[];
  /** The scopes inside it. */
  readonly scopes?: readonly ScopeDeclaration[];
}

/** What `verify` takes. */
export interface VerifyOptions {
  /** The scopes directly below the container. */
  readonly scopes?: readonly ScopeDeclaration[];
  /** Also warns of each transient that a longer-lived service keeps. */
  readonly captiveTransients?: boolean;
}

/** Wiring that works, but probably not as meant. A binding's `silence` option turns one off. */
export interface VerifyWarning {
  readonly code: WarningCode;
  readonly message: string;
  /** The names of the keys involved. */
  readonly path: readonly string[];
}

/** What `verify` throws. Its `code` and `path` are those of the first fault. */
export interface VerifyError extends ScopeError {
  /** Every fault, each as the error that resolving would throw. */
  readonly faults: readonly ScopeError[];
}

interface VerifyErrorClass extends Pick<ErrorConstructor, keyof ErrorConstructor> {
  new (faults: readonly [ScopeError, ...ScopeError[]]): VerifyError;
  readonly prototype: VerifyError;
}

/** What `verify` throws. Its `code` and `path` are those of the first fault. */
export const VerifyError: VerifyErrorClass = /* @__PURE__ */ share(
  'VerifyError',
  class VerifyError extends ScopeError {
    declare readonly faults: readonly ScopeError[];

    constructor(faults: readonly [ScopeError, ...ScopeError[]]) {
      const count = faults.length === 1 ? '1 fault' : `${faults.length} faults`;
      const list = faults.map((fault) => `\n- ${fault.message}`).join('');
      super(faults[0].code, `The wiring has ${count}:${list}`, faults[0].path);
      this.name = 'VerifyError';
      this.faults = faults;
    }
  },
);
