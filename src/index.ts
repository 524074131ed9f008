export { scoped, singleton, transient, value } from './core/bindings/bindings.ts';
export { service } from './core/bindings/service.ts';
export type { WarningCode } from './core/types/binding-types.ts';
export type { AnyKey, Key, Resolved, Token } from './core/types/keys.ts';
export { createContainer } from './core/scopes/scope.ts';
export { ScopeError, type ScopeErrorCode } from './core/basics/scope-error.ts';
export { token } from './core/bindings/token.ts';
export type {
  Binding,
  Bindings,
  Dependency,
  Register,
  Scope,
  ScopeName,
  ScopeOptions,
} from './core/types/types.ts';

export { alias } from './graph/alias.ts';
export { all } from './graph/all.ts';
export { decorate } from './graph/decorate.ts';
export { fromParent } from './graph/from-parent.ts';
export { inject } from './graph/inject.ts';
export { intercept, type Call } from './graph/intercept.ts';
export { keyed } from './graph/keyed.ts';
export { lazy } from './graph/lazy.ts';
export { optional } from './graph/optional.ts';
export { owned, type Owned } from './graph/owned.ts';
export { ownerScope, ownerSignal } from './graph/owner.ts';
export { promised } from './graph/promised.ts';
export { ready } from './graph/ready.ts';
export type { Lookup, Relationship } from './graph/relationship.ts';

export { bindScope, currentScope, runInScope } from './ambient/ambient.ts';
export { current } from './ambient/current.ts';
export { hold, type Hold } from './ambient/hold.ts';
export { withScope } from './ambient/with-scope.ts';
export { withResponseScope } from './response/with-response-scope.ts';

export { scopeFamily } from './family/scope-family.ts';
export type { AcquiredScope, ScopeFamily } from './family/types.ts';

export {
  VerifyError,
  type ScopeDeclaration,
  type VerifyOptions,
  type VerifyWarning,
} from './verify/types.ts';
export { verify } from './verify/verify.ts';
