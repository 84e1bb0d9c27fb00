import { createApp } from "./container.gen.js";

const { uploads, downloads, audit } = createApp();
console.log(uploads.given, downloads.given, audit.url);
