export const clock = (time: number): string => new Date(time).toTimeString().slice(0, 8);

/** Browsers round their timers to 0.1 ms or coarser, so no more is shown than that. */
export function duration(ms: number): string {
  if (ms >= 999.5) return `${Number((ms / 1000).toFixed(ms < 10_000 ? 2 : 1))} s`;
  return `${ms < 9.95 ? ms.toFixed(1) : Math.round(ms)} ms`;
}

export function clip(text: string, longest: number): string {
  const characters = Array.from(text);
  return characters.length > longest ? `${characters.slice(0, longest).join('')}…` : text;
}

/** A time that the app has chosen, such as a `grace`. */
export const setting = (ms: number): string => (ms < 1000 ? `${ms} ms` : duration(ms));
