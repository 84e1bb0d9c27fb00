export interface Mailer {
  kind: string;
}
