import { container } from "di-gen";
import { User, Mapper, Users, Forwarding, Mixed, Registry, Expression } from "./services.js";

export const App = container<{
  users: Users;
  mapper: Mapper<User[]>;
  forwarding: Forwarding;
  mixed: Mixed;
  registry: Registry;
  expression: InstanceType<typeof Expression>;
}>();
