import react from '@vitejs/plugin-react';
import scopewell from 'scopewell/vite';

const options = { include: ['named'], exclude: ['**/by-glob.js', /by-pattern/] };

export default {
  plugins: [react(), scopewell(options)],
  worker: { plugins: () => [scopewell(options)] },
};
