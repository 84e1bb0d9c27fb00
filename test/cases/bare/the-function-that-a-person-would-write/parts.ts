export class Db { constructor(readonly url: string) {} }
export class Users { constructor(readonly db: Db) {} }
export class Draft {}
export class Report { constructor(readonly users: Users) { console.log("builds the report"); } }
export class Api { constructor(readonly users: Users, readonly report: () => Report) {} }
