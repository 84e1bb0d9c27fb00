// What is known of the API of tsyringe and tsyringe-neo.
import { type Forms, words } from "../registry/forms.js";

export const packages = /^tsyringe(-neo)?$/;

/** Their decorators have them fetch a class from the container. */
export const frameworks = /^(routing-controllers|type-graphql|@tsoa\/runtime|socket-controllers|discordx)$/;

export const forms: Forms = {
  read: words(`
    container createChildContainer register registerSingleton registerType registerInstance unregister
    resolve resolveAll isRegistered
    injectable singleton scoped registry inject injectAll delay token options isOptional
    useClass useValue useToken useFactory instanceCachingFactory instancePerContainerCachingFactory
    lifecycle Lifecycle Transient Singleton ResolutionScoped ContainerScoped`),
  reported: words(`
    reset clearInstances unregisterAll autoInjectable injectWithTransform injectAllWithTransform predicateAwareClassFactory
    beforeResolution afterResolution beforeAnyResolution afterAnyResolution afterRegistration afterAnyRegistration`),
  harmless: words(
    "dispose createProxy registeredTokens isClassProvider isFactoryProvider isTokenProvider isValueProvider isNormalToken",
  ),
};
