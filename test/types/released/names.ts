// The entries and exports of the released versions, frozen. New ones go in test/package/exports.test.ts.
const first = {
  '.': {
    values: `ScopeError VerifyError alias all bindScope createContainer current currentScope decorate
      hold intercept keyed lazy optional owned ownerScope ownerSignal promised ready runInScope
      scoped singleton token transient value verify withScope`,
    types: `AnyKey Binding Bindings Call Dependency Hold Key Lookup Owned Relationship Resolved Scope
      ScopeDeclaration ScopeErrorCode ScopeOptions Token VerifyOptions VerifyWarning WarningCode`,
  },
  './react': {
    values: 'ScopeProvider latest useAction useOwned useScope useService useServiceState',
    types: 'Latest ScopeProviderProps Store',
  },
  './transaction': {
    values: 'Transaction TransactionError beginTransaction withTransaction',
    types: 'Resource TransactionBlock TransactionErrorCode TransactionOptions',
  },
  './lock': { values: 'LockError Locks inProcessLocks webLocks', types: 'Lock LockErrorCode' },
  './node': { values: 'installAsyncScopes', types: '' },
  './devtools': { values: 'Inspector toMermaid', types: 'InspectorProps' },
  './testing': { values: 'createTestScope watchForLeaks', types: 'TestScope TestScopeOptions' },
};

/** What 0.2.0 added. */
const second = {
  '.': {
    values: 'fromParent inject scopeFamily withResponseScope',
    types: 'AcquiredScope ScopeFamily',
  },
  './react': { values: 'FamilyProvider ScopeContext useHandler', types: '' },
  './devtools': { values: 'toMermaidCharts', types: '' },
  './vite': { values: 'default', types: '' },
  './runtime': {
    values: 'bindCallback bindPromise delegate disposable iterable leave resume suspend',
    types: '',
  },
};

export const released = [first, second].flatMap((version) => Object.entries(version));
