import { chosenAddress, INETUTILS, TEXT, type Section } from '@feign-ts/boot';

/** The address to register, if the keys of `spring.cloud.inetutils` choose one. */
export function readOwnAddress(root: Section): string | undefined {
  const keys = root.at(INETUTILS);
  const entry = keys.firstEntry();
  if (!entry) return undefined;
  const address = chosenAddress((key) => keys.at(key).items(TEXT));
  if (address === undefined)
    root.reading.warnings.noEffect(
      entry,
      `no address of this machine fits, so the first one is registered. Change it, or set ${INETUTILS}.default-ip-address`,
    );
  return address;
}
