export const isOn = (on: boolean) => on;
export const isWide = (wide: boolean) => wide;
export class Socket { constructor(readonly address: string) {} }
export class Link { constructor(readonly socket: Socket) {} }
export class Feed { constructor(readonly link: Link) {} }
export class Mirror { constructor(readonly link: Link) {} }
