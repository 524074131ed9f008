'use client';

export { DialogOutlet } from './dialog-outlet.tsx';
export { dialogs } from './dialogs.ts';
export { useAnswer, useDialogs, useOpenDialogs } from './hooks.ts';
export type { DialogOptions, DialogProps, Dialogs, OpenDialog } from './types.ts';
