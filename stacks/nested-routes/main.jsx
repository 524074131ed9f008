import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

const apps = {
  'React Router': () => import('./react-router.tsx'),
  'TanStack Router': () => import('./tanstack-router.jsx'),
};
const { App } = await apps[globalThis.setUp.router]();

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
