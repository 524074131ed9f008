/** On the server, a signal that aborts when the response has ended. */
export function responseSignal() {
  if (typeof window === 'undefined') {
    const response = new AbortController();
    require('next/server').after(() => response.abort());
    return response.signal;
  }
}
