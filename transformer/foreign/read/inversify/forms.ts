// What is known of the API of Inversify 6 to 8.
import { type Forms, words } from "../registry/forms.js";

export const packages = /^(inversify|@inversifyjs\/(container|core|common|strongly-typed))$/;

/** Their decorators have them fetch a class from the container. */
export const frameworks =
  /^(inversify-(express|koa|restify|socket)-utils|@inversifyjs\/http-.*|routing-controllers|type-graphql|@tsoa\/runtime)$/;

const gets = ["get", "tryGet"].flatMap((get) =>
  ["", "All"].flatMap((all) =>
    ["", "Named", "Tagged"].flatMap((by) => [`${get}${all}${by}`, `${get}${all}${by}Async`]),
  ),
);
const withKin = (name: string) => [name, `${name}Sync`, `${name}Async`];

export const fetching = [...gets, "resolve"];
export const binding = ["bind", ...withKin("rebind")];
export const unbinding = withKin("unbind");
export const loading = withKin("load");
export const unloading = withKin("unload");
export const emptying = withKin("unbindAll");

export const forms: Forms = {
  read: [
    ...[...fetching, ...binding, ...unbinding, ...loading],
    ...words(`
      Container TypedContainer ContainerModule AsyncContainerModule TypedContainerModule createChild parent container
      autobind autoBindInjectable defaultScope skipBaseClassChecks bindingScopeValues BindingScopeEnum Singleton Transient Request
      isBound isCurrentBound isBoundNamed isBoundTagged
      to toSelf toConstantValue toConstructor toFunction toDynamicValue toResolvedValue toFactory toProvider toAutoFactory toService
      inSingletonScope inTransientScope inRequestScope
      whenNamed whenTagged whenDefault whenTargetNamed whenTargetTagged whenTargetIsDefault
      name tag tags key value optional chained isMultiple serviceIdentifier enforceBindingConstraints
      injectable inject multiInject named tagged unmanaged postConstruct preDestroy decorate
      injectFromBase injectFromHierarchy lifecycle extendConstructorArguments extendProperties extendPostConstructMethods extendPreDestroyMethods
      LazyServiceIdentifier LazyServiceIdentifer`),
  ],
  reported: [
    ...[...unloading, ...emptying],
    ...words(`
      onActivation onDeactivation restore register merge applyMiddleware applyCustomMetadataReader toAutoNamedFactory getIdentifier
      when whenInjectedInto whenParent whenParentIs whenParentNamed whenParentTagged
      whenNoParent whenNoParentIs whenNoParentNamed whenNoParentTagged
      whenAnyAncestor whenAnyAncestorIs whenAnyAncestorNamed whenAnyAncestorTagged whenAnyAncestorMatches
      whenNoAncestor whenNoAncestorIs whenNoAncestorNamed whenNoAncestorTagged whenNoAncestorMatches
      registry plan currentRequest addPlan setCurrentRequest getActivations
      createTaggedDecorator multiBindToService METADATA_KEY MetadataReader`),
  ],
  harmless: words(`
    snapshot unwrap is [islazyServiceIdentifierSymbol] prototype constructor
    id options jitless inspectCurrentPlan targetName getServiceIdentifierAsString
    bindingTypeValues BindingTypeEnum TargetTypeEnum traverseAncerstors taggedConstraint namedConstraint typeConstraint`),
};
