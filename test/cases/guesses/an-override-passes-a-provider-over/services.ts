export interface Task { run(): void }
export interface Pager { readonly id: string }
export class Phone implements Pager, Task { readonly id = "phone"; run() {} }
export class Radio implements Pager { readonly id = "radio"; }
export class FakePager implements Pager, Task { readonly id = "fake"; run() {} }
export class Patrol { constructor(readonly pager: Pager) {} }
export interface Poller { readonly polls: true }
export class NetPoller implements Poller { readonly polls = true; constructor() { console.log("net"); } }
export class IdlePoller implements Poller { readonly polls = true; constructor() { console.log("idle"); } }
