module.exports = {
  // This is jsdom with Node's Request and BroadcastChannel left in, as Vitest has it.
  testEnvironment: 'jest-fixed-jsdom',
  testTimeout: 60_000,
  transform: { '\\.tsx?$': './transform.js' },
  // The test takes `test`, `expect` and `afterEach` from its runner.
  moduleNameMapper: { '^vitest$': '<rootDir>/runner.js' },
};
