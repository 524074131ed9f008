export const MOST_NOTES = 10;

export class Notes {
  label = 'notes v0';
  dispose = () => globalThis.disposed?.push(this.label);
}
