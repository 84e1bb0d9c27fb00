export class Connection { constructor(socket) { this.socket = socket; } }
