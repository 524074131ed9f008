export { createTestScope, type TestScope, type TestScopeOptions } from './create-test-scope.tsx';
export { fake } from './fake.ts';
export { watchForLeaks } from './watch-for-leaks.ts';
