export interface Mailer {
  kind: string;
}
export abstract class Partial implements Mailer {
  abstract kind: string;
}
export class Smtp extends Partial {
  kind = "smtp";
}
