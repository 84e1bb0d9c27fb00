// The spec that `migrate` writes has to call Nest's hooks in the order in which that version of Nest does.
import { join } from "node:path";
import { checkout } from "../support/project";
import { migrated } from "./apps";

const app = `
import { Controller, Global, Injectable, Module } from "@nestjs/common";
export const lines: string[] = [];
const step = async (who: object, hook: string) => {
  lines.push(\`\${who.constructor.name} \${hook}\`);
  await new Promise((resolve) => setTimeout(resolve));
  lines.push(\`\${who.constructor.name} \${hook} done\`);
};
export abstract class Hooked {
  onModuleInit() { return step(this, "init"); }
  onApplicationBootstrap(): void { lines.push(\`\${this.constructor.name} bootstrap\`); }
  onModuleDestroy() { return step(this, "destroy"); }
  beforeApplicationShutdown(_signal?: string) { return step(this, "before"); }
  onApplicationShutdown() { return step(this, "shutdown"); }
}
@Injectable() export class Settings extends Hooked {}
@Injectable() export class Db extends Hooked { constructor(readonly settings: Settings) { super(); } }
@Injectable() export class Migrations extends Hooked { constructor(readonly db: Db) { super(); } }
@Injectable() export class Mail extends Hooked {}
@Injectable() export class Users extends Hooked { constructor(readonly db: Db) { super(); } }
@Controller() export class Front extends Hooked { constructor(readonly users: Users) { super(); } }
@Global() @Module({ providers: [Settings], exports: [Settings] }) export class SettingsModule {}
@Module({ providers: [Migrations, Db], exports: [Db] }) export class DbModule extends Hooked {}
@Module({ providers: [Mail] }) export class MailModule {}
@Module({ imports: [MailModule, DbModule, SettingsModule], providers: [Users], controllers: [Front] }) export class AppModule {}
`;

const main = `
import { NestFactory } from "@nestjs/core";
await (await NestFactory.createApplicationContext(old.AppModule, { logger: false })).close();
const nest = old.lines.splice(0);
await (await createApp()).dispose();
console.log(JSON.stringify({ nest, diGen: old.lines }));
`;

test.each([10, 11, 12])("without Nest, hooks keep the order of Nest %i", (version) => {
  const links = ["@nestjs", "reflect-metadata"].map((name) => [
    `node_modules/${name}`,
    { link: join(checkout, `test/packages/nest-${version}/node_modules`, name) },
  ]);
  const { stdout, report } = migrated("nest", app, main, Object.fromEntries(links));
  const { nest, diGen } = JSON.parse(stdout);
  expect(nest).toHaveLength(63);
  expect(diGen).toEqual(nest);
  expect(report).not.toContain("Left to do");
});
