export interface Mailer {
  send(): string;
}
