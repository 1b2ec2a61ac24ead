import { BOOTS, buildEstate, INSTALL_ADVICE, TOOLS, type Boot } from '../interop/estate/estate';
import { describeWith, type RealServer } from './real-servers';

/** Maven's first build also downloads Spring. */
const BUILD_TIME = 900_000;
const START_TIME = 180_000;

/** Runs a suite once for each generation of Spring Boot. `BOOT=3` in the environment picks one. */
export function describeEstate(title: string, suite: (boot: Boot) => void) {
  for (const boot of BOOTS.filter((each) => !process.env.BOOT || process.env.BOOT === `${each}`)) {
    const built = () => {
      beforeAll(() => buildEstate(boot), BUILD_TIME);
      suite(boot);
    };
    describeWith(TOOLS, `${title}, on Boot ${boot}`, built, INSTALL_ADVICE);
  }
}

/** Keeps a server running for a suite. Call it in the body of a `describe`, and use the result in the tests. */
export function suiteServer<Server extends Pick<RealServer, 'stop'>>(start: () => Promise<Server>) {
  const server = {} as Server;
  beforeAll(async () => void Object.assign(server, await start()), START_TIME);
  afterAll(() => server.stop?.());
  return server;
}
