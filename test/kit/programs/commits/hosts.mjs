// The route /:kind/:id in each host. `act` gives text, or an async iterable of text.
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { getRequestListener } from "@hono/node-server";
import { All, Controller, Inject, Param, Res, StreamableFile } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import * as forExpress from "di-gen/express";
import * as forFastify from "di-gen/fastify";
import * as forFetch from "di-gen/fetch";
import * as forHono from "di-gen/hono";
import { DiGenModule, REQUEST_CONTROL, REQUEST_SCOPE } from "di-gen/nest";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { createApp, rootsApp } from "./container.gen.ts";

const COOKIE = "saved=1";
const options = { onDisposeError() {} };
const nodeBody = (body) => (typeof body === "string" ? body : Readable.from(body));
const webBody = (body) => (typeof body === "string" ? body : Readable.toWeb(Readable.from(body)));
const serve = (fetch) => createServer(getRequestListener(fetch, { overrideGlobalObjects: false }));

function scopesOf(adapter, database) {
  const app = createApp({ database });
  return adapter.requestScope(() => app.createRequestScope(), options);
}

const onNest = (Adapter) => async (database, act) => {
  class Notes {
    constructor(scope, request) {
      Object.assign(this, { scope, request });
    }
    async save(params, reply) {
      const body = await act(this.scope, this.request, params.kind, params.id);
      reply.header("set-cookie", COOKIE);
      return typeof body === "string" ? body : new StreamableFile(nodeBody(body));
    }
  }
  [REQUEST_SCOPE, REQUEST_CONTROL].forEach((token, index) => Inject(token)(Notes, undefined, index));
  [Param(), Res({ passthrough: true })].forEach((decorate, index) => decorate(Notes.prototype, "save", index));
  All(":kind/:id")(Notes.prototype, "save", Object.getOwnPropertyDescriptor(Notes.prototype, "save"));
  Controller()(Notes);
  const services = DiGenModule.forRoot({
    create: () => createApp({ database }),
    roots: rootsApp,
    request: { scope: "request", open: (app) => app.createRequestScope(), ...options },
  });
  const root = { module: class Root {}, imports: [services], controllers: [Notes] };
  const nest = await (await NestFactory.create(root, new Adapter(), { logger: false })).init();
  await nest.getHttpAdapter().getInstance().ready?.();
  return { server: nest.getHttpServer(), request: nest.get(REQUEST_CONTROL) };
};

export const hosts = {
  Express(database, act) {
    const request = scopesOf(forExpress, database);
    const route = request.handler(async (scope, { params }, res) => {
      const body = nodeBody(await act(scope, request, params.kind, params.id));
      res.set("set-cookie", COOKIE);
      if (typeof body === "string") res.send(body);
      else body.pipe(res);
    });
    return { request, server: createServer(express().set("env", "test").get("/:kind/:id", route)) };
  },
  async Fastify(database, act) {
    const request = scopesOf(forFastify, database);
    const route = request.handler(async (scope, { params }, reply) => {
      const body = await act(scope, request, params.kind, params.id);
      return reply.header("set-cookie", COOKIE).send(nodeBody(body));
    });
    return { request, server: (await fastify().get("/:kind/:id", route).ready()).server };
  },
  Hono(database, act) {
    const request = scopesOf(forHono, database);
    const route = request.handler(async (scope, c) => {
      const body = await act(scope, request, c.req.param("kind"), c.req.param("id"));
      return c.body(webBody(body), 200, { "set-cookie": COOKIE });
    });
    return { request, server: serve(new Hono().get("/:kind/:id", route).onError((_, c) => c.text("no", 500)).fetch) };
  },
  fetch(database, act) {
    const request = scopesOf(forFetch, database);
    const route = request.handler(async (scope, { url }) => {
      const body = await act(scope, request, ...url.split("/").slice(-2));
      return new Response(webBody(body), { headers: { "set-cookie": COOKIE } });
    });
    return { request, server: serve(route) };
  },
  "Nest on Express": onNest(ExpressAdapter),
  "Nest on Fastify": onNest(FastifyAdapter),
};
