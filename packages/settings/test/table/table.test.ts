import { ALL_SETTINGS } from '@feign-ts/settings';
import { consul, eureka, kubernetes } from 'feign-ts/discovery';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { testFeign } from '../../../../test/support';
import { compile } from '../../../../test/support/compile';
import { declare } from '../../../../test/support/endpoint';
import { ROOT } from '../../../../test/support/doc-samples';
import { Get } from 'feign-ts';

test('a misspelt or mistyped read of a setting does not compile', () => {
  const reading = (expression: string) => `
    import type { SettingsStack } from '@feign-ts/settings';
    export const read = (stack: SettingsStack): number | false => ${expression};
  `;
  const errors = compile({
    'right.ts': reading(
      "stack.get('readTimeout') && stack.methodSettings.retry && stack.methodSettings.retry.nextInstance",
    ),
    'name.ts': reading("stack.get('readTimout')"),
    'field.ts': reading('stack.methodSettings.retry && stack.methodSettings.retry.nextInstances'),
    'type.ts': reading("stack.get('logLevel')"),
  });
  expect(Object.values(errors).map((found) => found.length > 0)).toEqual([false, true, true, true]);
}, 90_000);

test('the page on settings names every row', () => {
  const page = readFileSync(join(ROOT, 'docs', 'settings.md'), 'utf8');
  expect(Object.keys(ALL_SETTINGS).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test.each([consul, eureka, kubernetes])("a registry's tls is checked as a service's is", (create) => {
  expect(() => create({ tls: { ca: 'ca.pem' } })).toThrow(`${create.name}.tls.ca must be PEM text or bytes`);
});

test('a value may hold any number of placeholders', () => {
  const feign = testFeign({ properties: { a: '1' }, defaults: { readTimeout: `${'${zero:0}'.repeat(20_000)}\${a}` } });
  expect(feign.explain(declare(Get())).call!.settings.readTimeout!.value).toBe(1);
});
