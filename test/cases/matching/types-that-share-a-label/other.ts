export class Page {
  readonly from = "other";
}
