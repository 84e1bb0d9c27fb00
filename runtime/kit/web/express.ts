import type { NextFunction, Request, Response } from "express";
import { watchResponse } from "./held-response.js";
import { warnOfOldVersion } from "./old-version.js";
import { OpenRequests } from "./open-requests.js";
import type { DisposableScope, RequestScopeControl, RequestScopeOptions } from "./types.js";

export type { DisposableScope, RequestScopeOptions };

export interface RequestScope<Scope> extends RequestScopeControl<Scope> {
  /** Makes a route or middleware. What it throws or rejects with goes to `next`, in Express 4 too. */
  handler<Req = Request, Res = Response>(
    handler: (scope: Scope, req: Req, res: Res, next: NextFunction) => unknown,
  ): (req: Req, res: Res, next: NextFunction) => void;
  /** Makes error middleware. */
  errorHandler(
    handler: (scope: Scope, error: unknown, req: Request, res: Response, next: NextFunction) => unknown,
  ): (error: unknown, req: Request, res: Response, next: NextFunction) => void;
}

type Call<Scope> = (scope: Scope, next: NextFunction) => unknown;

/** Gives each request one scope, opened by its first wrapped handler and disposed when it is over. */
export function requestScope<Scope extends DisposableScope>(
  open: (req: Request, res: Response) => Scope | PromiseLike<Scope>,
  options: RequestScopeOptions<Request> = {},
): RequestScope<Scope> {
  const requests = new OpenRequests<Scope, Request, Response>({
    open,
    onDisposeError: options.onDisposeError,
    reply: options.reply,
    watch(lifetime, req, res) {
      if (req.app && "configure" in req.app) warnOfOldVersion("Express", 4);
      watchResponse(lifetime, res);
    },
  });

  async function run(req: Request, res: Response, next: NextFunction, call: Call<Scope>) {
    const watchedNext = (...args: [unknown?]) => {
      const [error] = args;
      if (error && error !== "route" && error !== "router") requests.find(req)?.fail(error);
      return next(...args);
    };
    try {
      await requests.run(req, res, (scope) => call(scope, watchedNext));
    } catch (error) {
      // To Express a falsy error means "carry on", which would skip a check that failed.
      next(error || new Error("A handler failed without giving an error."));
    }
  }

  return {
    ...requests.control,
    // Express tells the two kinds apart by their number of parameters. `app.param` passes further arguments.
    handler:
      (handler) =>
      (req, res, next, ...rest: []) =>
        void run(req as Request, res as Response, next, (scope, next) => handler(scope, req, res, next, ...rest)),
    errorHandler: (handler) => (error, req, res, next) => {
      requests.find(req)?.fail(error);
      void run(req, res, next, (scope, next) => handler(scope, error, req, res, next));
    },
  };
}
