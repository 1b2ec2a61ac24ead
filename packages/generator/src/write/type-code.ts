import type { Field, ObjectType, Type } from '../model/types';
import { flatOf, membersBlock, typeArguments, unionBlock, type Code, type Item } from './layout';
import type { SourceFile } from './source-file';
import { commentOf, isPlainName, quoted } from './text';

const LEAVES = {
  unknown: 'unknown',
  null: 'null',
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  safeLong: 'number',
  digits: 'string',
  bigint: 'bigint',
  decimal: 'string',
  bytes: 'Buffer',
  date: 'Date',
};

/** Writes types for one file. */
export class TypeWriter {
  /** `isAlias` is true for the right side of `type X =`. TypeScript does not let a `Record` there refer back to `X`. */
  constructor(
    private readonly file: SourceFile,
    private readonly isAlias = false,
  ) {}

  /** Writes a type. `more` are further members of its union, such as `undefined`. */
  of(type: Type, ...more: string[]): Code {
    const members = [...this.membersOf(type), ...(type.kind === 'unknown' ? [] : more)];
    const distinct = [...new Map(members.map((member) => [flatOf(member) ?? member, member])).values()];
    return distinct.length === 1 ? distinct[0]! : unionBlock(distinct);
  }

  /** What can be sent as a whole body. */
  content(...more: string[]): Code {
    return unionBlock([this.file.type('RequestContent'), 'string', ...more]);
  }

  members({ fields: all, isOpen }: ObjectType, isBroken = false): Code {
    const fields = all.filter(({ isHidden }) => !isHidden);
    const rest = isOpen || fields.length === 0 ? [{ code: '[key: string]: unknown' }] : [];
    return membersBlock([...fields.map((field) => this.member(field, this.of(field.type))), ...rest], isBroken);
  }

  member(field: Field, type: Code): Item {
    const { name, isOptional } = field;
    // Before a question mark or a colon, `new` and `readonly` are plain names too.
    return {
      comment: commentOf(field),
      code: [isPlainName(name) ? name : quoted(name), isOptional ? '?: ' : ': ', type],
    };
  }

  private membersOf(type: Type): Code[] {
    if (type.kind === 'file') return [this.file.type('RequestContent'), this.file.type('FilePart')];
    if (type.kind !== 'union') return [this.single(type)];
    return type.members.flatMap((member) =>
      member.kind === 'intersection' ? [['(', this.single(member), ')']] : this.membersOf(member),
    );
  }

  private single(type: Type): Code {
    switch (type.kind) {
      case 'literal':
        return typeof type.value === 'string' ? quoted(type.value) : String(type.value);
      case 'list':
        return [this.enclosed(type.item), '[]'];
      case 'map':
        if (this.isAlias && type.value.kind !== 'unknown')
          return membersBlock([{ code: ['[key: string]: ', this.of(type.value)] }]);
        return ['Record', typeArguments(['string', this.of(type.value)])];
      case 'object':
        return this.members(type);
      case 'intersection':
        return type.members.map((member, index) => [index > 0 ? ' & ' : '', this.enclosed(member)]);
      case 'named':
        return [
          this.file.definition(type.definition, false),
          type.args.length > 0 ? typeArguments(type.args.map((arg) => this.of(arg))) : '',
        ];
      case 'variable':
        return type.name;
      case 'imported':
        return [
          this.file.type(type.name, this.file.project.moduleOf(type.from)),
          type.args ? typeArguments(type.args.map((arg) => this.of(arg))) : '',
        ];
      case 'union':
      case 'file':
        return this.of(type);
      default:
        return LEAVES[type.kind];
    }
  }

  private enclosed(type: Type): Code {
    return ['union', 'intersection', 'file'].includes(type.kind) ? ['(', this.of(type), ')'] : this.single(type);
  }
}
