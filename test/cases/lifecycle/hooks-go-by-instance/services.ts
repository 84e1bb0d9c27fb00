export const log: string[] = [];
export interface Service { boot(): void }
export interface Light { readonly on: boolean }
export class Engine implements Service { boot() { log.push("engine"); } }
export class Metered implements Service { constructor(readonly inner: Service) {} boot() { log.push("metered"); this.inner.boot(); } }
export class Guarded implements Service { constructor(readonly inner: Service) {} boot() { log.push("guarded"); this.inner.boot(); } }
export class Left { constructor(readonly service: Service) {} }
export class Right { constructor(readonly service: Service) {} }
export class Lamp implements Light, Service { on = true; boot() { log.push("lamp"); } }
export class Dimmer implements Light, Service { on = true; constructor(readonly inner: Light) {} boot() { log.push("dimmer"); } }
export class Spare implements Service { boot() { log.push("spare"); } }
export class Garage { constructor(readonly spare: () => Spare) {} }
export const again = (engine: Engine): Service => engine;
