import { lastName } from "../../syntax/paths.js";
import type { Field, Item, Type } from "../../syntax/tree.js";
import { arrows, bare, labelled, moduleOf, type Parameter, value, variable } from "../builders.js";
import { elementsOf } from "../deriving.js";
import type { Derivation, Deriver, FileContext } from "../plugin.js";
import { accumulator, forRecords, prefixed } from "./common.js";

/** The values of one module by their names; a private record has none that would make or change one. */
type Iterators = Record<string, false | (() => Type)>;

interface Member {
  name: string;
  mutable: boolean;
  type: Type;
  /** The first-class field. */
  field: Type;
}

export const fields: Deriver = forRecords("fields", (declared, derivation, file) => {
  const record = new RecordType(declared, derivation, file);
  const wants = selectionOf(derivation, file);
  const selected = (option: string, iterators: Iterators): Item[] =>
    Object.entries(iterators).flatMap(([name, typeOf]) =>
      typeOf && wants(option, name) ? [value(name, typeOf())] : [],
    );
  const inner = [
    ...(wants("names") ? [value("names", file.type`string list`)] : []),
    ...(wants("fields") ? record.members.map(({ name, field }) => value(name, field)) : []),
    ...selected("iterators", record.iterators()),
    ...unlessEmpty("Direct", selected("direct_iterators", record.directIterators())),
  ];
  return [
    ...record.members.flatMap((member) => [
      ...(wants("getters") ? [value(member.name, arrows([derivation.self], member.type))] : []),
      ...(wants("setters") ? record.setterOf(member) : []),
    ]),
    ...unlessEmpty(prefixed("Fields", derivation, "_of_"), inner),
  ];
});

function unlessEmpty(name: string, items: Item[]): Item[] {
  return items.length > 0 ? [moduleOf(name, items)] : [];
}

/** Whether the options ask for a group of values, or for the one called `name` in it. */
function selectionOf({ options }: Derivation, { within }: FileContext): (option: string, name?: string) => boolean {
  if (options.size === 0) return (_, name) => name !== "fold_right";
  // A structure also gets what the chosen values are defined with.
  const isNeeded = ["fields", "iterators", "direct_iterators"].some((option) => options.has(option));
  const implied = within === "structure" && isNeeded ? ["fields", "getters", "setters"] : [];
  return (option, name) => {
    const given = options.get(option);
    if (!given) return implied.includes(option);
    return !name || elementsOf(given).some((element) => element.kind === "name" && lastName(element.path) === name);
  };
}

class RecordType {
  readonly members: Member[];
  private readonly self: Type;
  private readonly isPublic: boolean;
  private readonly type: FileContext["type"];

  constructor(declared: Field[], { self, declaration }: Derivation, { type }: FileContext) {
    this.self = self;
    this.isPublic = !declaration.private;
    this.type = type;
    this.members = declared.map(({ name, mutable, type: held }) => ({
      name,
      mutable,
      type: bare(held),
      field: type`(${self}, ${bare(held)}) Fieldslib.Field.${this.isPublic ? "t" : "readonly_t"}`,
    }));
  }

  setterOf({ name, mutable, type }: Member): Item[] {
    return mutable && this.isPublic ? [value(`set_${name}`, this.type`${this.self} -> ${type} -> unit`)] : [];
  }

  iterators(): Iterators {
    const { self, type, isPublic, members } = this;
    const input = variable("input__");
    const step = ({ field, type: held }: Member, at: number): Type =>
      type`${field} -> ${accumulator(at)} -> (${input} -> ${held}) * ${accumulator(at + 1)}`;
    const creator = (): Type => type`${accumulator(0)} -> (${input} -> ${self}) * ${accumulator(members.length)}`;
    const contents = this.each((member) => member.type);
    const rights = isPublic ? "`Read | `Set_and_create" : "`Read";
    return {
      ...this.traversals([], ({ field }) => [field]),
      make_creator: isPublic && (() => arrows(this.each(step), creator())),
      create: isPublic && (() => arrows(contents, self)),
      map_poly: () => type`([< ${rights} ], ${self}, 'x0) Fieldslib.Field.user -> 'x0 list`,
    };
  }

  directIterators(): Iterators {
    const { self, type, isPublic, members } = this;
    const settable = members.filter(({ mutable }) => mutable).map((member) => labelled(member.name, member.type));
    return {
      ...this.traversals([self], (member) => [member.field, self, member.type]),
      set_all_mutable_fields: isPublic && (() => arrows([self, ...settable], type`unit`)),
    };
  }

  /** What `Fields` and `Fields.Direct` both have. Each takes `first`, then a function of `given` for each field. */
  private traversals(first: Type[], given: (member: Member) => Type[]): Iterators {
    const { self, type, isPublic } = this;
    const last = this.members.length;
    const init = labelled("init", accumulator(0));
    const visiting = (answer: (member: Member) => Type, result: Type): Type =>
      arrows([...first, ...this.each((member) => arrows(given(member), answer(member)))], result);
    const uniformly = (answer: Type, result = answer): Type => visiting(() => answer, result);
    const forwards = (member: Member, at: number): Type =>
      arrows([accumulator(at), ...given(member)], accumulator(at + 1));
    const backwards = (member: Member, at: number): Type =>
      arrows([...given(member), accumulator(last - at - 1)], accumulator(last - at));
    return {
      fold: () => arrows([...first, init, ...this.each(forwards)], accumulator(last)),
      fold_right: () => arrows([...first, ...this.each(backwards), init], accumulator(last)),
      map: isPublic && (() => visiting((member) => member.type, self)),
      iter: () => uniformly(type`unit`),
      for_all: () => uniformly(type`bool`),
      exists: () => uniformly(type`bool`),
      to_list: () => uniformly(type`'elem__`, type`'elem__ list`),
    };
  }

  private each(typeOf: (member: Member, index: number) => Type): Parameter[] {
    return this.members.map((member, index) => labelled(member.name, typeOf(member, index)));
  }
}
