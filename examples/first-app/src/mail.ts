export interface Mailer {
  send(to: string, text: string): void;
}

export class ConsoleMailer implements Mailer {
  constructor(private readonly sender: string) {
    console.log("mailer opened");
  }

  send(to: string, text: string): void {
    console.log(`${this.sender} -> ${to}: ${text}`);
  }

  dispose(): void {
    console.log("mailer closed");
  }
}
