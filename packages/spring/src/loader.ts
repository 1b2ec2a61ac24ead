import { oneLine } from '@feign-ts/base';
import { KeyTree, Section, type Layer, type Outside, type Warnings } from '@feign-ts/boot';
import { createFeign, type FeignOptions, type SettingSource } from 'feign-ts';
import type { EurekaRegistration } from 'feign-ts/discovery';
import { readLayers, type Inputs } from './layers';
import { readOptions } from './mapping/options';
import { maskWhenPrinted } from './printing';
import { propertiesOf } from './properties';
import { warnOfUnreadKeys } from './unread-keys';

export interface Loaded {
  readonly options: FeignOptions;
  readonly warnings: readonly string[];
}

/** Turns one set of files into options, as often as the remote keys change. It reads each file once. */
export class Loader {
  private readonly kept = new Map<string, unknown>();
  private readonly generated = new Map<string, string | undefined>();

  constructor(
    private readonly inputs: Inputs,
    private readonly register: Partial<EurekaRegistration> | undefined,
  ) {}

  layers(warnings: Warnings, answer?: Outside['answer']): Layer[] {
    return readLayers(this.inputs, warnings, { keep: this.keep, answer });
  }

  options(layers: readonly Layer[], warnings: Warnings, answer?: Outside['answer']): Loaded {
    const root = Section.root(KeyTree.of(layers), warnings, this.generated);
    const sources: Record<string, SettingSource> = {};
    const settings = readOptions(root, this.register, sources, { keep: this.keep, answer });
    const properties = propertiesOf(layers, root.reading.placeholders, sources);
    const options = { ...settings, properties, sources };
    // Making a runtime does no I/O, and finds further mistakes, such as a bad header name.
    createFeign(options);
    warnOfUnreadKeys(root);
    maskWhenPrinted(options);
    return { options, warnings: warnings.messages().map(oneLine) };
  }

  private readonly keep = <T>(id: unknown, make: () => T): T => {
    const key = JSON.stringify(id);
    if (!this.kept.has(key)) this.kept.set(key, make());
    return this.kept.get(key) as T;
  };
}
