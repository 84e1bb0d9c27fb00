export class Typed {}
