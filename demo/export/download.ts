import { service } from 'scopewell';

/** Hands a file to the person. */
export const Download = service('Download', () => downloadInBrowser);

function downloadInBrowser(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
