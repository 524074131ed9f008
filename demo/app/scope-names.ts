// With these declared, a misspelt `name` or `in` does not compile.
declare module 'scopewell' {
  interface Register {
    scopeName: 'session' | 'page' | 'form' | 'save' | 'dialog' | 'export';
  }
}

export {};
