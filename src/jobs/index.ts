export { detach, type Job } from './detach.ts';
export { repeat } from './repeat.ts';
