import { reactRouter } from '@react-router/dev/vite';

export default {
  plugins: [reactRouter()],
  // Vite reloads the page when it finds a dependency late, which would interrupt a test.
  optimizeDeps: { include: ['scopewell', 'scopewell/react'] },
};
