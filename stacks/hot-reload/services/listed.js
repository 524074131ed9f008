export class Listed {
  label = 'listed v0';
}
