// The classes of the JDK and of common libraries, grouped by what they mean in a request or a reply.
import type { JavaType } from './scope';

const NAMES = {
  string:
    'String CharSequence char Character UUID URI URL Locale Currency ZoneId ZoneOffset TimeZone Charset Class MediaType HttpStatus HttpMethod DayOfWeek TimeUnit ChronoUnit Period MonthDay InetAddress Pattern StringBuilder StringBuffer Time Direction',
  number: 'int Integer short Short byte Byte float Float double Double Number AtomicInteger OptionalInt OptionalDouble',
  long: 'long Long AtomicLong OptionalLong',
  boolean: 'boolean Boolean AtomicBoolean',
  decimal: 'BigDecimal',
  bigInteger: 'BigInteger',
  instant: 'Instant OffsetDateTime ZonedDateTime DateTime',
  legacyDate: 'Date Timestamp Calendar GregorianCalendar XMLGregorianCalendar',
  localTime: 'LocalDateTime',
  day: 'LocalDate',
  // Spring Boot writes these as text. They become numbers if Jackson is set to write timestamps.
  timeText: 'LocalTime OffsetTime YearMonth Year Month Duration',
  list: '[] List ArrayList LinkedList Set HashSet LinkedHashSet TreeSet SortedSet NavigableSet EnumSet Collection Iterable Queue Deque ArrayDeque Stream Vector ImmutableList ImmutableSet JSONArray ArrayNode JsonArray',
  map: 'Map HashMap LinkedHashMap TreeMap SortedMap NavigableMap EnumMap ConcurrentMap ConcurrentHashMap Hashtable ImmutableMap Properties JSONObject ObjectNode JsonObject',
  multiMap: 'MultiValueMap LinkedMultiValueMap HttpHeaders',
  any: 'Object JsonNode JsonElement JsonValue Serializable',
  optional: 'Optional JsonNullable AtomicReference',
  void: 'void Void Unit Completable',
  bytes: 'ByteBuffer',
  file: 'MultipartFile FilePart Part File Resource ByteArrayResource InputStreamResource FileSystemResource StreamingResponseBody',
  stream: 'InputStream DataBuffer',
  entity: 'ResponseEntity HttpEntity',
  later:
    'Mono CompletableFuture CompletionStage Future ListenableFuture Callable DeferredResult WebAsyncTask HystrixCommand Single Maybe Observable',
  many: 'Flux Flowable Publisher',
  event: 'ServerSentEvent',
  emitter: 'SseEmitter',
  response: 'Response',
  // The framework gives a method these arguments itself, so no client sends them.
  supplied:
    'HttpServletRequest HttpServletResponse ServletRequest ServletResponse HttpSession WebRequest NativeWebRequest ServerWebExchange ServerHttpRequest ServerHttpResponse WebSession Principal Authentication Jwt JwtAuthenticationToken OAuth2Authentication BindingResult Errors Model ModelMap RedirectAttributes SessionStatus UriComponentsBuilder UriBuilderFactory OutputStream Writer Options MultipartHttpServletRequest',
};

export type Known = keyof typeof NAMES;

const BY_NAME = new Map(
  Object.entries(NAMES).flatMap(([known, names]) => names.split(' ').map((name) => [name, known as Known] as const)),
);
/** The packages of the known classes. A class of the same name in another package is the project's own. */
const PACKAGES =
  /^(?:java|javax|jakarta|feign|reactor|rx|kotlin|io\.reactivex|org\.(?:springframework|reactivestreams|joda|json|openapitools)|com\.(?:fasterxml|google|netflix|alibaba\.fastjson2?)|tools\.jackson|cn\.hutool)\./;

export function knownAs({ name, fullName, declaration, isVariable }: JavaType): Known | undefined {
  if (
    declaration ||
    isVariable ||
    (fullName.includes('.') && !PACKAGES.test(fullName) && !/^(?:Request|Sort)\./.test(fullName))
  )
    return undefined;
  // The page classes of Spring Data and MyBatis are in library.ts. A `Response` with no known package may be any class.
  return name === 'Response' && !fullName.includes('.') ? undefined : BY_NAME.get(name);
}

export function isPrimitive({ name }: JavaType): boolean {
  return /^(?:boolean|byte|short|int|long|char|float|double)$/.test(name);
}

export function isByteArray(type: JavaType): boolean {
  return knownAs(type) === 'bytes' || (type.name === '[]' && /^[bB]yte$/.test(type.args[0]!.name));
}

/** Whether the type is a file or a stream, also inside a list or a wrapper such as `Optional`. */
export function holdsFiles(type: JavaType): boolean {
  const known = knownAs(type);
  return (
    known === 'file' ||
    known === 'stream' ||
    (['list', 'optional', 'later', 'many'].includes(known!) && type.args.some(holdsFiles))
  );
}
