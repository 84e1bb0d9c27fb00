import one from "./one.js";

export default one.named("other");
