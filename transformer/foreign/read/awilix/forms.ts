// What is known of the API of awilix.
import { type Forms, words } from "../registry/forms.js";

export const packages = /^awilix$/;

/** They make scopes of a container that they are given, and fetch from those. */
export const frameworks = /^(awilix-(express|koa|router-core|manager)|@fastify\/awilix)$/;

export const forms: Forms = {
  read: words(`
    createContainer createScope register resolve cradle hasRegistration loadModules allowUnregistered injectionMode strict
    asClass asFunction asValue aliasTo RESOLVER Lifetime SINGLETON SCOPED TRANSIENT InjectionMode PROXY CLASSIC
    singleton scoped transient setLifetime classic proxy setInjectionMode inject disposer
    lifetime injector name isLeakSafe formatName cwd resolverOptions esModules`),
  reported: words("build cache createBuildResolver createDisposableResolver require glob"),
  harmless: words(`
    dispose options inspect registrations getRegistration value path opts
    listModules isClass isFunction DisposalMode
    AwilixError AwilixResolutionError AwilixRegistrationError AwilixTypeError`),
};
