export interface User {
  id: string;
}
export interface Order {
  id: string;
}
export interface Repo<T> {
  table: string;
  last?: T;
}
export class Users implements Repo<User> {
  table = "users";
}
export class Orders implements Repo<Order> {
  table = "orders";
}
export class Shop {
  constructor(
    readonly orders: Repo<Order>,
    readonly users: Repo<User>,
  ) {}
}
