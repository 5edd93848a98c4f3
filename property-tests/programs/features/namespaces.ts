/** Programs of several files: every form of import, visibility, and private fields. */

import { code, fn } from "../code.js";
import { File } from "../draft.js";
import { compoundType, exact, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { declared, makeType, Reach, type Type } from "../types.js";
import { declaredType } from "./basics.js";
import { caseDefinitions, enumOf } from "./enums.js";
import { argumentList } from "./functions.js";

const isPortable = (type: Type): boolean => type.reach === Reach.anywhere;
const isPortableData = (type: Type): boolean => isPortable(type) && type.isData;

export const NAMESPACES: readonly AnyRule[] = [
  exact("imported function", 3, isPortable, (scope, result) => {
    const name = scope.name("g");
    const types = scope.many(0, 2, () => scope.type((type) => isPortable(type) && type.head !== "Unit"));
    const path = writeModule(scope, (module) => {
      const [inner, helper] = [module.with({ returns: result }), module.name("g")];
      const parameters = inner.parameters(types);
      const heading = `(${declared(parameters)}) => ${result.name}`;
      module.define(
        `${module.pick(["", "private ", "internal "])}${fn(`${helper}: ${heading}`, inner.block(result))}`,
      );
      module.define(
        `export ${fn(`${name}: ${heading}`, `${helper}(${parameters.map((one) => one.name).join(", ")})`)}`,
      );
    });
    return importName(scope, path, name) + argumentList(scope, types);
  }),
  exact("import cycle", 1, isPortable, (scope, result) => {
    const [there, back] = [scope.draft.names.plain("part"), scope.draft.names.plain("part")];
    const [first, second] = [scope.name("g"), scope.name("g")];
    const countDown = (name: string, next: string, path: string) => (module: Scope) => {
      const callee = importName(module, path, next);
      const body = `if turns = 0 then ${module.expression(result)} else ${callee}(turns - 1)`;
      module.define(`export ${fn(`${name}: (turns: Int32) => ${result.name}`, body)}`);
    };
    writeModule(scope, countDown(second, first, `app.${there}`), back);
    const path = writeModule(scope, countDown(first, second, `app.${back}`), there);
    return `${importName(scope, path, first)}(${scope.between(0, 5)})`;
  }),
  compoundType("private field", 1, (scope) => {
    const [name, make, open] = [scope.name("R"), scope.name("g"), scope.name("f")];
    const type = scope.type((one) => isPortableData(one) && one.head !== "Unit");
    const path = writeModule(scope, (module) => {
      module.define(`export record ${name} (${open}: ${type.name}, private secret: ${type.name})`);
      const parameter = module.bind(type);
      module.define(
        `export ${fn(`${make}: (${parameter}: ${type.name}) => ${name}`, `${name}(${parameter}, ${module.expression(type)})`)}`,
      );
    });
    scope.context.file.import(`${path}.*`);
    const build = (inner: Scope): string => `${make}(${inner.expression(type)})`;
    return declaredType(
      scope,
      makeType({ name, head: "sealed", fields: [{ name: open, type }], isConstant: false, build }),
    );
  }),
  compoundType("enum extended by another file", 1, (scope) => {
    const [name, first, second] = [scope.name("E"), scope.name("C"), scope.name("C")];
    const own = { name: second, fields: [{ name: scope.name("f"), type: scope.definition().type() }] };
    const path = writeModule(scope, (module) =>
      module.define(`export open enum ${name}\n    object ${first}\nend enum`),
    );
    scope.context.file.import(`${path}.${name}`);
    scope.context.file.import(`${path}.${name}.*`);
    scope.define(code`
      extend ${name}
          ${caseDefinitions([own])}
      end extend`);
    return declaredType(scope, { ...enumOf(name, [{ name: first, fields: [] }, own]), head: "open enum" });
  }),
];

/** Returns the name of the new file's namespace. */
function writeModule(
  scope: Scope,
  fill: (module: Scope) => void,
  name = scope.draft.names.plain("part"),
): string {
  const file = new File(`${scope.pick(["", "export "])}namespace app.${name}`);
  fill(scope.definition({ file, operations: undefined }));
  scope.draft.modules[`${name}.ava`] = file.text();
  return `app.${name}`;
}

/** Returns the way to write the name here. */
function importName(scope: Scope, path: string, name: string): string {
  const other = scope.name("other");
  const [line, written] = scope.pick([
    [`${path}.${name}`, name],
    [`${path}.*`, name],
    [`${path}.${name} as ${other}`, other],
    [`${path} as ${other}`, `${other}.${name}`],
    [path, `${path.slice(path.indexOf(".") + 1)}.${name}`],
  ] as const);
  scope.context.file.import(line);
  return written;
}
