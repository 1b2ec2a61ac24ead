// Code that changes requests or replies, and that only a JVM could follow. It is found in the text of each file.
import { extname } from 'node:path';
import type { SourcePosition } from '../../model/types';

export interface WireCode {
  readonly origin: SourcePosition;
  readonly kind: keyof typeof KINDS | 'unread';
  /** The note for it. Feign's parts have none here, since theirs depend on the client. */
  readonly note: string | undefined;
}

const BY_HAND = 'declare its methods by hand, or generate from its OpenAPI description';
const KINDS = {
  json: [
    /\b(?:Jackson2ObjectMapperBuilder|JsonMapperBuilder)Customizer\b(?!;)|@Bean\b[^;{]{0,300}?\b(?:ObjectMapper|JsonMapper|Jackson2ObjectMapperBuilder|(?:Simple|Jackson|JavaTime)?Module|\w*HttpMessageConverters?)\s+\w+\s*\(|@(?:Json|Jackson)(?:Component|Mixin)\b|@EnableWebMvc\b|\bextends\s+WebMvcConfigurationSupport\b|\bvoid\s+(?:configure|extend)MessageConverters\s*\(/,
    'code sets up how JSON is written, and is not followed. Say what it changes with --naming, --dates, --long or --type',
  ],
  text: [
    /\bvoid\s+addFormatters\s*\(|@InitBinder\b/,
    'code sets up how parameters are read, and is not followed. To pass such a value as text, use --type <Name>=string',
  ],
  prefix: [
    /\.addPathPrefix\s*\(|\.setPathPrefixes\s*\(/,
    'code puts a prefix before paths, and is not followed. Give it with --base-path',
  ],
  advice: [
    /\bimplements\s[^{;]{0,200}?\b(?:Request|Response)BodyAdvice\b|\bextends\s+RequestBodyAdviceAdapter\b/,
    "this advice may change bodies, and is not followed. If it wraps every reply, give the service the setting 'envelope'",
  ],
  routes: [/\bRouterFunction\s*<\s*ServerResponse\s*>\s+\w+\s*\(/, `a RouterFunction is not read. So ${BY_HAND}`],
  jackson3: [/^import\s+tools\.jackson\./m, undefined],
  pagesAsDto: [/@EnableSpringDataWebSupport\s*\([^)]{0,200}VIA_DTO/, undefined],
  feign: [
    /^import\s+feign\.(?:codec\.(?:Decoder|Encoder|\*)|RequestInterceptor|QueryMapEncoder|\*);|\bdefaultConfiguration\s*=/m,
    undefined,
  ],
} as const;

/** Clients of other libraries. */
const OTHER_CLIENTS = {
  MicroProfile: /@RegisterRestClient\b/,
  Retrofit: /^import\s+retrofit2?\.http\./m,
  Micronaut: /^import\s+io\.micronaut\.http\.client\.annotation\./m,
};
const OTHER_LANGUAGES: Record<string, string> = { '.kt': 'Kotlin', '.scala': 'Scala', '.groovy': 'Groovy' };

const ANY_KIND = new RegExp(
  [...Object.values(KINDS).map(([pattern]) => pattern), ...Object.values(OTHER_CLIENTS)]
    .map(({ source }) => source)
    .join('|'),
  'm',
);

export function isOtherLanguage(file: string): boolean {
  return Object.hasOwn(OTHER_LANGUAGES, extname(file));
}

/** `marker` finds the clients and controllers that would be read if the file were Java. */
export function wireCodeIn(file: string, text: string, marker: RegExp | undefined): WireCode[] {
  const language = OTHER_LANGUAGES[extname(file)];
  if (!ANY_KIND.test(text) && !(language && marker?.test(text))) return [];
  const code = withoutComments(text);
  const found = (kind: WireCode['kind'], pattern: RegExp, note: string | undefined): WireCode[] => {
    const origin = placeOf(pattern, file, code);
    return origin ? [{ origin, kind, note: kind === 'json' ? note + serializedIn(code) : note }] : [];
  };
  const unread = !marker ? [] : Object.entries({ ...OTHER_CLIENTS, ...(language && { [language]: marker }) });
  return [
    ...Object.entries(KINDS).flatMap(([kind, [pattern, note]]) => found(kind as WireCode['kind'], pattern, note)),
    ...unread.flatMap(([name, pattern]) => found('unread', pattern, `${name} source is not read. So ${BY_HAND}`)),
  ];
}

function serializedIn(code: string): string {
  const names = new Set(Array.from(code.matchAll(/[sS]erializer(?:ByType)?\(\s*(\w+)\.class/g), ([, name]) => name));
  return names.size > 0 ? `. It has serializers for ${[...names].join(', ')}` : '';
}

function placeOf(pattern: RegExp, file: string, code: string): SourcePosition | undefined {
  const at = code.search(pattern);
  const line = at < 0 ? 0 : code.slice(0, at).split('\n').length;
  return line ? { file, line: () => line } : undefined;
}

/** It keeps the line breaks. */
function withoutComments(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (part) =>
    part[0] === '"' ? part : part.replace(/.+/g, ''),
  );
}
