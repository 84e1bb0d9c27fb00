export class Pool {
  dispose() {
    throw new Error("pool");
  }
}
export class Cache {
  dispose() {
    console.log("cache closed");
  }
}
export class Work {
  dispose() {
    throw new Error("work");
  }
}
export class Socket {
  async dispose() {
    await new Promise((wake) => setTimeout(wake, 2));
    console.log("socket closed");
    throw new Error("socket");
  }
}
