// Spring Cloud Config Server over a git repository, as EnvironmentController and its repositories answer.
import { json, type Handler } from '../../../test/support';

export const REPOSITORY = 'https://robot:repo-secret@git.test/config.git';

export class ConfigServerStandIn {
  /** By label, and then by file name without its extension. */
  readonly labels: Record<string, Record<string, Record<string, unknown>>>;
  /** `user:password`, if the server wants one. */
  login: string | undefined;

  constructor(public files: Record<string, Record<string, unknown>> = {}) {
    this.labels = { main: files };
  }

  readonly handle: Handler = ({ url, headers }, response) => {
    if (this.login && headers.authorization !== `Basic ${Buffer.from(this.login).toString('base64')}`)
      return json(response, {}, 401);
    // Tomcat refuses an encoded slash, which is why a label has (_) for one.
    if (/%2F/i.test(url)) return json(response, {}, 400);
    const [names, profiles, label = 'main', ...more] = url
      .slice(1)
      .split('/')
      .map((each) => decodeURIComponent(each).replaceAll('(_)', '/'));
    const files = this.labels[label];
    if (!profiles || more.length > 0 || !files) return json(response, { message: `No such label: ${label}` }, 404);
    const apps = ['application', ...names.split(',')];
    const lowestFirst = new Set([
      ...apps,
      ...profiles.split(',').flatMap((profile) => apps.map((app) => `${app}-${profile}`)),
    ]);
    const propertySources = [...lowestFirst]
      .reverse()
      .filter((name) => files[name])
      .map((name) => ({ name: `${REPOSITORY}/${name}.yml`, source: files[name] }));
    // An unknown application is no error: it gets the shared files alone.
    return json(response, { name: names, profiles: [profiles], label, version: 'abc', state: '', propertySources });
  };
}
