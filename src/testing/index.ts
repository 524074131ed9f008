export { createTestScope, type TestScope, type TestScopeOptions } from './create-test-scope.tsx';
export { watchForLeaks } from './watch-for-leaks.ts';
