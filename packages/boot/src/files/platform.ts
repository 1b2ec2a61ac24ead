import { relaxed } from '@feign-ts/settings';
import { isVariable } from '../keys/key-tree';
import { RAW_TEXT } from '../keys/kinds';
import type { Section } from '../keys/section';

type Variables = ReadonlyMap<string, string>;

/** How Spring recognises each platform. The first that fits counts. */
const SIGNS: Record<string, (variables: Variables) => boolean | undefined> = {
  cloudfoundry: (variables) => variables.has('VCAP_APPLICATION') || variables.has('VCAP_SERVICES'),
  heroku: (variables) => variables.has('DYNO'),
  sap: (variables) => variables.has('HC_LANDSCAPE'),
  nomad: (variables) => variables.has('NOMAD_ALLOC_ID'),
  kubernetes: (variables) =>
    [...variables.keys()].some((name) => name.endsWith('_SERVICE_HOST') && variables.has(`${name.slice(0, -4)}PORT`)),
  azureappservice: (variables) =>
    ['SITE_NAME', 'INSTANCE_ID', 'RESOURCE_GROUP', 'SKU'].every((name) => variables.has(`WEBSITE_${name}`)),
  awsecs: (variables) => variables.get('AWS_EXECUTION_ENV')?.startsWith('AWS_ECS'),
};

/** The relaxed name of the cloud platform that this process runs on. `root` holds the documents that apply on any. */
export function platformOf(root: Section): string {
  const named = root.get('spring.main.cloud-platform', RAW_TEXT);
  if (named) return relaxed(named.value);
  const variables = new Map(root.entries().flatMap((entry) => (isVariable(entry) ? [[entry.key, entry.text]] : [])));
  return Object.keys(SIGNS).find((name) => SIGNS[name]!(variables)) ?? 'none';
}
