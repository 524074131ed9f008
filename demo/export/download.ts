import { token, value } from 'scopewell';

/** Hands a file to the person. */
export type Download = (file: File) => void;

export const Download = token<Download>('Download', (key) => value(key, downloadInBrowser));

function downloadInBrowser(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
