/**
 * Runs `() => import('…')` in a way that can succeed after a failure. Chromium and WebKit remember a
 * module that they could not download until the page reloads, so this asks for it under another address.
 */
export async function importChunk<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch {
    try {
      return (await import(/* @vite-ignore */ anotherAddress(load))) as Module;
    } catch {
      throw new Error(
        'Check the connection. If trying again does not help, save your orders and reload.',
      );
    }
  }
}

/** WebKit's error does not name the file, so its name is taken from the code that Vite has built. */
function anotherAddress(load: () => unknown): string {
  const [, file] = /\bimport\(["'`](.+?)["'`]\)/.exec(String(load))!;
  const address = new URL(file!, import.meta.url);
  address.searchParams.set('attempt', String(Date.now()));
  return address.href;
}
