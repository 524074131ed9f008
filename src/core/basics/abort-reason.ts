/** What a signal was aborted with. React Native's signals have no `reason`. */
export const reasonOf = (signal: AbortSignal, message: string): unknown =>
  signal.reason ?? Object.assign(new Error(message), { name: 'AbortError' });
