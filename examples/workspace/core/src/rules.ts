export interface AddressRule {
  /** Why the address cannot subscribe, if it cannot. */
  objectionTo(address: string): string | undefined;
}

export class LooksLikeAddress implements AddressRule {
  objectionTo(address: string) {
    return /^[^@\s]+@[^@\s]+$/.test(address) ? undefined : "this is no mail address";
  }
}

export class ReachesPerson implements AddressRule {
  objectionTo(address: string) {
    return /^no-?reply@/i.test(address) ? "nobody reads this address" : undefined;
  }
}
