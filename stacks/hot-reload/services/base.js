export class Base {
  label = 'base v0';
}
