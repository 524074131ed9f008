// Compiles TypeScript, JSX and `await using` to the CommonJS that Jest runs.
const { transformSync } = require('esbuild');

exports.process = (source, file) =>
  transformSync(source, {
    sourcefile: file,
    loader: file.endsWith('x') ? 'tsx' : 'ts',
    jsx: 'automatic',
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.hot': 'undefined' },
    sourcemap: 'inline',
  });
