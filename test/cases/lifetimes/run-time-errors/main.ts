import {
  CircularDependencyError,
  DIError,
  ScopeError,
  UnresolvableError,
} from "di-gen";
import { createApp } from "./container.gen.js";
import { Leaf, Page, Parent } from "./services.js";

function expectError(type: typeof DIError, work: () => unknown) {
  try {
    console.log("no error", work());
  } catch (error) {
    console.log(
      error instanceof type && error instanceof DIError,
      String(error),
    );
  }
}
const app = createApp();
console.log(
  "a thunk breaks a cycle:",
  app.parent.child().parent === app.resolve(Parent),
);
expectError(CircularDependencyError, app.egg);
expectError(CircularDependencyError, () => app.mirror);
expectError(UnresolvableError, () => app.resolve(Leaf));

const [closed, orphan] = [app.createRequestScope(), app.createRequestScope()];
const page = closed.resolve(Page);
closed.dispose();
console.log("what was built stays readable:", closed.page === page);
expectError(ScopeError, () => closed.unread);
app.dispose();
expectError(ScopeError, () => orphan.page);
expectError(ScopeError, () => app.createRequestScope());
expectError(ScopeError, app.egg);
