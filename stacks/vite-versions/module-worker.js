import { seenBy } from './ambient.js';
import { later } from './own.js';

void seenBy(later).then((seen) => postMessage(seen));
