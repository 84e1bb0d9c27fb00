// The public API of @nestjs/common and @nestjs/core, by what this reader does about each name.
// A member is written after its owner. Whatever is in none of these lists is reported wherever an app uses it.

const words = (text: string, owner = "") =>
  text
    .trim()
    .split(/\s+/)
    .map((word) => (owner ? `${owner}.${word}` : word));

/** `Application` stands for all kinds of app, and for their context. */
export const read: ReadonlySet<string> = new Set([
  ...words(`Module Global Injectable Controller Inject Optional Dependencies Scope forwardRef mixin applyDecorators
    UseGuards UseInterceptors UsePipes UseFilters Catch ConfigurableModuleBuilder
    Body Query Param RawBody UploadedFile UploadedFiles Cookies SignedCookies createParamDecorator
    NestFactory ModuleRef LazyModuleLoader ContextIdFactory
    APP_FILTER APP_GUARD APP_INTERCEPTOR APP_PIPE REQUEST INQUIRER
    DiscoveryModule DiscoveryService`),
  ...words("create createApplicationContext createMicroservice", "NestFactory"),
  ...words("get resolve select", "Application"),
  ...words("get resolve create", "ModuleRef"),
  ...words("setExtras setClassMethodName setFactoryMethodName build", "ConfigurableModuleBuilder"),
  ...words("optionsInjectionToken moduleName alwaysTransient", "ConfigurableModuleBuilderOptions"),
  ...words("ConfigurableModuleClass MODULE_OPTIONS_TOKEN", "ConfigurableModuleHost"),
  ...words("imports inject useClass useExisting useFactory", "ConfigurableModuleAsyncOptions"),
  ...words("module global imports providers controllers exports", "DynamicModule"),
  ...words("provide useClass useValue useFactory useExisting inject scope", "Provider"),
  ...words("DEFAULT TRANSIENT REQUEST", "Scope"),
  ...words("token optional", "OptionalFactoryDependency"),
  ...words("pipes", "ParameterDecoratorOptions"),
  ...words("scope", "ControllerOptions"),
  ...words("strict each", "GetOrResolveOptions"),
  ...words("apply", "MiddlewareConsumer"),
  ...words("moduleIdGeneratorAlgorithm", "NestApplicationOptions"),
]);

const findsAll = "finds providers while the app runs, and finds only those that Nest has";
const isDurable =
  "makes a provider live as long as the app's ContextIdStrategy says, and the spec has one for each request";

/** Each text follows the name, and says why. */
export const reported: Readonly<Record<string, string>> = {
  ModulesContainer: findsAll,
  NestContainer: "is Nest's own container, in which code may change anything",
  repl: "fetches whatever is typed in",
  "DiscoveryService.getProviders": findsAll,
  "DiscoveryService.getControllers": findsAll,
  "LazyModuleLoader.load": "adds a module while the app runs. What that module provides and needs is not read",
  "ContextIdFactory.apply": "decides which requests share a durable provider",
  "Provider.durable": isDurable,
  "ControllerOptions.durable": isDurable,
  "ConfigurableModuleAsyncOptions.provideInjectionTokensFrom": "copies providers into the module",
  "NestApplicationOptions.instrument": "may put another object in the place of each instance",
};

/** None of these changes what is built, or what it is given. */
export const harmless: ReadonlySet<string> = new Set([
  ...words(`All Copy Delete Get Head Lock Mkcol Move Options Patch Post Propfind Proppatch Put QueryMethod Search Unlock
    RequestMapping RequestMethod Sse SseSignal SSE_ABORT_CONTROLLER Header Headers HostParam HttpCode HttpStatus Ip Next
    Redirect Render Req Request Res Response Session Bind Version VERSION_NEUTRAL VersioningType SetMetadata
    assignMetadata flatten stripProtoKeys StreamableFile ShutdownSignal
    BadGatewayException BadRequestException ConflictException ForbiddenException GatewayTimeoutException GoneException
    HttpException HttpVersionNotSupportedException ImATeapotException InternalServerErrorException IntrinsicException
    MethodNotAllowedException MisdirectedException NotAcceptableException NotFoundException NotImplementedException
    PayloadTooLargeException PreconditionFailedException RequestTimeoutException ServiceUnavailableException
    UnauthorizedException UnprocessableEntityException UnsupportedMediaTypeException
    DefaultValuePipe FileTypeValidator FileValidator MaxFileSizeValidator ParseArrayPipe ParseBoolPipe ParseDatePipe
    ParseEnumPipe ParseFilePipe ParseFilePipeBuilder ParseFloatPipe ParseIntPipe ParseUUIDPipe ValidationPipe
    StandardSchemaValidationPipe ClassSerializerInterceptor StandardSchemaSerializerInterceptor SerializeOptions
    ConsoleLogger Logger LOG_LEVELS filterLogLevels
    AbstractHttpAdapter BaseExceptionFilter createContextId MiddlewareBuilder
    NestApplication NestApplicationContext RouterModule
    Reflector ApplicationConfig HttpAdapterHost ExternalContextCreator SerializedGraph MetadataScanner
    GraphInspector InitializeOnPreviewAllowlist PartialGraphHost`),
  ...words(
    `init listen close use useLogger flushLogs enableShutdownHooks enableCors enableCsrfProtection enableVersioning
    useSecurityHeaders getUrl setGlobalPrefix useWebSocketAdapter connectMicroservice getMicroservices getHttpServer
    getHttpAdapter startAllMicroservices useGlobalFilters useGlobalPipes useGlobalInterceptors useGlobalGuards
    registerRequestByContextId registerPreRequestHook status on unwrap getTransportServer`,
    "Application",
  ),
  ...words("introspect registerRequestByContextId", "ModuleRef"),
  ...words("create getByRequest", "ContextIdFactory"),
  ...words("createDecorator getMetadataByDecorator", "DiscoveryService"),
  ...words("ASYNC_OPTIONS_TYPE OPTIONS_TYPE", "ConfigurableModuleHost"),
  ...words("schema", "ParameterDecoratorOptions"),
  ...words("path host version", "ControllerOptions"),
  ...words(
    `logger abortOnError bufferLogs autoFlushLogs preview snapshot forceConsole cors bodyParser httpsOptions rawBody
    cookies forceCloseConnections return503OnClosing routeConflictPolicy routeResolutionStrategy`,
    "NestApplicationOptions",
  ),
]);
