// Starts the Spring programs that a company would already have. They are those of the interop tests.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildEstate, inEureka, startEureka, startSpring } from '../../test/interop/estate/estate';

export interface SpringSide {
  configUrl: string;
  eurekaUrl: string;
  callerUrl: string;
  stop(): Promise<void>;
}

/** If this process ends before `stop()`, the programs end with it. */
export async function startSpringSide(): Promise<SpringSide> {
  const boot = 4;
  console.log('Building the Spring programs. The first time, Maven downloads Spring.');
  await buildEstate(boot);

  console.log('Starting Eureka and Config Server');
  const fromFolder = {
    'spring.profiles.active': 'native',
    'spring.cloud.config.server.native.search-locations': `${pathToFileURL(join(__dirname, 'config'))}/`,
  };
  const [eureka, config] = await Promise.all([
    startEureka({ boot }),
    startSpring('config-server', { boot, keys: fromFolder }),
  ]);

  console.log('Starting the Spring provider and the Spring caller');
  const keys = inEureka(eureka.serviceUrl);
  const [provider, caller] = await Promise.all([
    startSpring('provider', { boot, keys }),
    startSpring('caller', { boot, keys }),
  ]);

  return {
    configUrl: config.url,
    eurekaUrl: eureka.serviceUrl,
    callerUrl: caller.url,
    async stop() {
      await Promise.all([provider.stop(), caller.stop(), config.stop()]);
      // Last, because the others sign off there.
      await eureka.stop();
    },
  };
}
