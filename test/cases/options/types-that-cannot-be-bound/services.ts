export class Built {
  constructor(readonly size: number) {}
}
export interface Settings {
  since: Date;
  onError(): void;
  either: string | number;
  byName: Record<string, string>;
  next?: Settings;
  built: Built;
  userName: string;
  user_name: string;
}
