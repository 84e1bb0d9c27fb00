/** A view that cannot be made. Its message is written for the user. */
export class ViewError extends Error {
  override readonly name = "ViewError";
}
