export class Client {
  label = 'client v0';
}
