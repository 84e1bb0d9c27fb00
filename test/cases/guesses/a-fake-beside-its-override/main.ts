const { createApart } = await import("./test/apart.gen.js");
console.log(createApart().mailer.send());
const { createBeside } = await import("./test/beside.gen.js");
console.log(createBeside().mailer.send());
export {};
