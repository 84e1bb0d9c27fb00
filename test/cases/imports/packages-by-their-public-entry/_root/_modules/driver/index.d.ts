export interface Socket {
  port: number;
}
