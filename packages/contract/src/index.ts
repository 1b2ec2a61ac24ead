export { checkMethod } from './check-method';
export {
  FeignClient,
  type Fallback,
  type FallbackCheck,
  type FallbackFactory,
  type FeignClientOptions,
} from './client-decorator';
export {
  defineClient,
  route,
  type ClientOfRoutes,
  type DefineClientOptions,
  type Route,
  type RouteOptions,
  type RoutePlaces,
} from './define-client';
export { declaredClientKeys, describeClient, isClientClass, methodRecordsOf, prototypesOf } from './metadata';
export {
  Delete,
  DeleteMapping,
  Get,
  GetMapping,
  Head,
  HeadMapping,
  Options,
  OptionsMapping,
  Patch,
  PatchMapping,
  Post,
  PostMapping,
  Put,
  PutMapping,
  RequestMapping,
  type MappingDecorator,
  type MappingDecoratorFactory,
  type MappingOptions,
  type ReturnsCheck,
} from './method-decorators';
export { argumentCopier, flattened } from './object-arguments';
export {
  CookieValue,
  DECORATOR_NAMES,
  FormField,
  HeaderMap,
  PathVariable,
  QueryMap,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  Url,
  type ParameterOptions,
  type ParameterTypeAt,
  type PlaceDecorator,
  type QueryStyleOptions,
  type StyleOptions,
} from './parameter-decorators';
export {
  bodyToRun,
  cameFromRemote,
  INVOKE,
  isDeclaredMethod,
  remote,
  type Body,
  type Invoker,
  type Method,
} from './remote';
export { bindingOf, compileRequest, fixedHeaders, type RequestFactory } from './request-factory';
export { RequestObject, type FormPlace, type ParameterKind, type Place, type PlacesCheck } from './request-object';
export { Shape, type ShapeDecorator } from './shape-decorator';
