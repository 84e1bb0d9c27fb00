export class Api {}
