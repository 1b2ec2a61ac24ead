// Some well-known classes come from jars, so their source is missing. Each is declared here with the same JSON fields.

const SPRING_DATA = 'org.springframework.data.domain';
const SLICE =
  'List<T> content; int number; int size; int numberOfElements; boolean first; boolean last; boolean empty;';
const PAGE = `${SLICE} long totalElements; int totalPages;`;
const MYBATIS_PAGE = 'List<T> records; long total; long size; long current; long pages;';
const PROBLEM =
  'String type; String title; int status; String detail; String instance; @JsonAnyGetter Map<String, Object> more;';

/** For each full class name, the part of its declaration that follows the name. */
const CLASSES: Record<string, string> = {
  [`${SPRING_DATA}.Page`]: `<T> { ${PAGE} }`,
  [`${SPRING_DATA}.PageImpl`]: `<T> { ${PAGE} }`,
  [`${SPRING_DATA}.Slice`]: `<T> { ${SLICE} }`,
  [`${SPRING_DATA}.Pageable`]:
    '{ /** Counted from 0. */ int page; int size; /** Such as name,desc. */ List<String> sort; }',
  [`${SPRING_DATA}.Sort`]: '{ /** Such as name,desc. */ List<String> sort; }',
  'org.springframework.data.web.PagedModel':
    '<T> { List<T> content; PageMetadata page; record PageMetadata(long size, long number, long totalElements, long totalPages) {} }',
  'org.springframework.http.ProblemDetail': `{ ${PROBLEM} }`,
  'com.baomidou.mybatisplus.core.metadata.IPage': `<T> { ${MYBATIS_PAGE} }`,
  'com.baomidou.mybatisplus.extension.plugins.pagination.Page': `<T> { ${MYBATIS_PAGE} }`,
  'com.baomidou.mybatisplus.extension.activerecord.Model': '<T> {}',
};

export function librarySourceOf(fullName: string): string | undefined {
  if (!Object.hasOwn(CLASSES, fullName)) return undefined;
  const at = fullName.lastIndexOf('.');
  return `package ${fullName.slice(0, at)}; @Data class ${fullName.slice(at + 1)}${CLASSES[fullName]}`;
}

const MEDIA_TYPES: Record<string, string> = {
  ALL: '*/*',
  WILDCARD: '*/*',
  APPLICATION_FORM_URLENCODED: 'application/x-www-form-urlencoded',
  APPLICATION_JSON_UTF8: 'application/json;charset=UTF-8',
  APPLICATION_PROBLEM_JSON_UTF8: 'application/problem+json;charset=UTF-8',
  APPLICATION_NDJSON: 'application/x-ndjson',
  APPLICATION_PROTOBUF: 'application/x-protobuf',
  APPLICATION_GRAPHQL_RESPONSE: 'application/graphql-response+json',
  SERVER_SENT_EVENTS: 'text/event-stream',
};

/**
 * Gives a constant of the `MediaType` or `HttpHeaders` class of Spring or a like library. Its value follows from its
 * name.
 */
export function libraryConstant(className: string, name: string): string | undefined {
  if (!/^[A-Z][A-Z\d_]*$/.test(name)) return undefined;
  if (className === 'HttpHeaders')
    return name
      .toLowerCase()
      .replace(/(^|_)(\w)/g, (_all, gap: string, first: string) => (gap && '-') + first.toUpperCase());
  if (!/^(?:MediaTypes?|MimeTypeUtils)$/.test(className)) return undefined;
  const key = name.replace(/_VALUE$/, '').replace(/^HAL_/, 'APPLICATION_HAL_');
  const [, type, rest] = /^(APPLICATION|TEXT|IMAGE|MULTIPART)_(.+)/.exec(key) ?? [];
  return (
    MEDIA_TYPES[key] ??
    (rest && `${type}/${rest.replace(/_(?=(?:JSON|XML)$)/, '+').replaceAll('_', '-')}`.toLowerCase())
  );
}
