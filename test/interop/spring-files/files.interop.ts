import { constants, createCipheriv, generateKeyPairSync, pbkdf2Sync, publicEncrypt, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { HEADER, JUDGED } from '../../../packages/spring/test/judged-files';
import { difference } from '../../support/differences';
import { describeData } from '../../support/shared-data';
import { describeEstate } from '../../support/spring-estate';
import { useJudge } from './judge';
import { placeholders, project, seeds, spellings } from './seeded-cases';

describeEstate('files mean what they mean to Spring', (boot) => {
  const judge = useJudge(boot);

  test.each(Object.entries(JUDGED))('%s', (_name, judged) => judge.expectAsWritten(judged));

  describe.each([
    ['files, profiles and imports', project, 250],
    ['variables and placeholders', placeholders, 150],
    ['the spellings of YAML and properties', spellings, 150],
  ])('made-up %s', (_kind, make, count) => {
    test.each(seeds(count))('seed %i', (seed) => judge.expectSame(make(seed)));
  });

  test('a cipher for an RSA key is refused', async () => {
    const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    // Spring encrypts a value with a random key, and puts that in front, encrypted with RSA.
    const [shared, iv] = [randomBytes(16), randomBytes(16)];
    const sealed = publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, shared);
    const aes = createCipheriv(
      'aes-256-cbc',
      pbkdf2Sync(shared.toString('hex'), Buffer.from('deadbeef', 'hex'), 1024, 32, 'sha1'),
      iv,
    );
    const value = Buffer.concat([Buffer.from([1, 0]), sealed, iv, aes.update('s'), aes.final()]).toString('base64');
    await judge.expectAsWritten({
      files: `${HEADER}: '{cipher}${value}'`,
      env: { ENCRYPT_KEY: privateKey.export({ type: 'pkcs1', format: 'pem' }) as string },
      gives: 'RSA keys are not read here',
      differs: ['a cipher for an RSA key', { [HEADER]: 's' }],
    });
  });

  test('a variable may spell one of our keys with other underscores', async () => {
    difference('a variable with other underscores');
    const env = { SPRING_CLOUD_OPEN_FEIGN_CLIENT_CONFIG_DEFAULT_READTIMEOUT: '5' };
    const { spring, ours } = await judge.both({ files: {}, env });
    expect([spring.readTimeout, ours.readTimeout]).toEqual([null, 5]);
  });

  describeData('spring-configs', /^\d/, (folder, names) => {
    const env = {
      SPRING_CLOUD_CONFIG_ENABLED: 'false',
      SPRING_CLOUD_NACOS_CONFIG_ENABLED: 'false',
      // Spring would not start without these.
      apollo_profile: 'github',
      ENCRYPT_KEYSTORE_LOCATION: '',
    };

    test.each(names)('%s', async (name) => {
      // Maven fills its tokens before Spring sees a file. No two programs draw the same random value.
      const text = readFileSync(join(folder, name), 'latin1')
        .replace(/(?<![\w@])@([\w.-]+)@/g, '$1')
        .replaceAll('${random.', '${none:');
      const files = { [`classes/application${extname(name)}`]: Buffer.from(text, 'latin1') };
      const { spring, ours } = await judge.both({ files, env, isOffline: true });
      expect(spring.refusal).toBeUndefined();
      expect(ours.values).toEqual(spring.values);
    });
  });
});
