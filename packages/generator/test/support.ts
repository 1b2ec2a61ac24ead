import type { FeignOptions } from 'feign-ts';
import { join } from 'node:path';
import { reply, serve, testFeign, type Handler } from '../../../test/support';
import { folderWith, generated } from '../../../test/support/generated';

export * from '../../../test/support';
export * from '../../../test/support/generated';

/** A generated client, and the server that it calls. */
export async function calling(Client: any, handler: Handler = reply(200, {}), options: FeignOptions = {}) {
  const server = await serve(handler);
  const feign = testFeign({ defaults: { url: server.url, retry: false }, ...options });
  const line = () => `${server.last().method} ${server.last().url}`;
  return { server, feign, client: feign.client(Client) as any, line, sent: () => String(server.last().body) };
}

export function description(paths: object, schemas: object = {}, more: object = {}) {
  return { openapi: '3.0.3', info: { title: 'Shop', version: '1' }, paths, components: { schemas }, ...more };
}

export function fromDescription(document: object, ...flags: string[]) {
  return generated(join(folderWith({ 'api.json': document }), 'api.json'), ...flags);
}

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const asJson = (schema: object) => ({ content: { 'application/json': { schema } } });
export const gives = (schema: object) => ({ responses: { 200: asJson(schema) } });
export const object = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
export const TEXT = { type: 'string' };
export const TIME = { type: 'string', format: 'date-time' };

const IMPORTS = `import java.math.*; import java.time.*; import java.util.*; import lombok.*;
import com.fasterxml.jackson.annotation.*; import org.springframework.web.bind.annotation.*;
import org.springframework.cloud.openfeign.*;`.replaceAll('\n', ' ');

/** A tree of Java files, by 'module:package.Name' or 'Name'. Each gets its package and the usual imports on its first line. */
export function javaTree(classes: Record<string, string>, others: Record<string, unknown> = {}) {
  const files = Object.entries(classes).map(([key, text]) => {
    const [, module = 'api', pack = 'shop', name] = /^(?:(.*):)?(?:(.*)\.)?(\w+)$/.exec(key)!;
    return [`${module}/src/main/java/${pack.replaceAll('.', '/')}/${name}.java`, `package ${pack}; ${IMPORTS} ${text}`];
  });
  return folderWith({ ...Object.fromEntries(files), ...others });
}

export function fromJava(classes: Record<string, string>, ...flags: string[]) {
  return generated(javaTree(classes), ...flags);
}
