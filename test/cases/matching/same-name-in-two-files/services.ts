export class Box<T> {
  content?: T;
}
