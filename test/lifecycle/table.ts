// Rows 1 to 13 of the table in docs/react.md. Row 14 is in test/server, 15 in test/browser.
import { mounted } from './mounted.tsx';
import { uncommitted } from './uncommitted.tsx';

export { version } from 'react';
export { play } from './stage.tsx';
export const scenarios = { ...mounted, ...uncommitted };
