class Secret {
  private word = "";
}
export const secret = () => new Secret();
