export const log: string[] = [];
export interface Task { run(): void }
export interface Closable { close(): void }
export interface Pager { readonly id: string }
export class Phone implements Pager, Task, Closable { id = "phone"; run() { log.push("phone"); } close() {} }
export class Cleanup implements Task { run() { log.push("cleanup"); } }
export class Archive implements Closable { constructor() { log.push("archive"); } close() {} }
export class BusyPager implements Pager, Task { id = "busy"; run() { log.push("busy"); } }
export class QuietPager implements Pager, Closable { id = "quiet"; close() {} }
export interface Poller { readonly polls: true }
export class NetPoller implements Poller { readonly polls = true; constructor() { log.push("net"); } }
export class IdlePoller implements Poller { readonly polls = true; constructor() { log.push("idle"); } }
