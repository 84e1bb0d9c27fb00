export class Barrelled {}
export class Listed {}
