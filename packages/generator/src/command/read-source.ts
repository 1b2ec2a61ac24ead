import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { readJava } from '../java/read-java';
import type { Choices } from '../model/choices';
import type { ApiModel } from '../model/contract';
import { InputError, type Report } from '../model/report';
import { isUrl } from '../openapi/documents';
import { readOpenApi } from '../openapi/read-openapi';

export interface Source {
  readonly model: ApiModel;
  readonly form: 'folder' | 'java' | 'description' | 'url';
}

/** Reads the source that the options name, as Java or as a description. */
export async function readSource(choices: Choices, report: Report, progress: (line: string) => void): Promise<Source> {
  const { source } = choices.settings;
  if (isUrl(source)) return { model: await readOpenApi(choices, report), form: 'url' };
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${source}: there is no such file or folder`);
  const form = stats.isDirectory() ? 'folder' : extname(source) === '.java' ? 'java' : 'description';
  return {
    model: await (form === 'description' ? readOpenApi(choices, report) : readJava(choices, report, progress)),
    form,
  };
}
