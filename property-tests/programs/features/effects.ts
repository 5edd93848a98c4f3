/** `IO`: failures and recovery, cleanups, and effects with their handlers. */

import { code } from "../code.js";
import { checked, compoundType, exact, hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, BOOLEAN, firstOf, is, lastOf, NOT_DATA, UNIT, type Type } from "../types.js";
import { eitherOf } from "./enums.js";
import { functionOf, parameterTypes } from "./functions.js";
import { doBody, yielding } from "./monads.js";
import { arms } from "./patterns.js";
import { STRING } from "./strings.js";

const NOTHING = applied("Nothing", [], { build: () => 'fail("nothing")' });

export function ioOf(error: Type, item: Type): Type {
  return applied("IO", [error, item], {
    ...NOT_DATA,
    ...(error === NOTHING ? { name: `Task[${item.name}]` } : {}),
    build: (scope) => `pure(${scope.operand(item)})`,
  });
}

export function taskOf(item: Type): Type {
  return ioOf(NOTHING, item);
}

export function isInIo(scope: Scope): boolean {
  return scope.context.monad?.(UNIT).head === "IO";
}

/** For statements that hold other effects. */
export const hasRoomInIo = (scope: Scope): boolean => hasRoom(scope) && isInIo(scope);

const IN_PLACE = { returns: undefined, isInLoop: false, isBody: false };
const isIo = is("IO");
const canFail = (type: Type): boolean => is("IO", "Either")(type) && firstOf(type) !== NOTHING;

export const EFFECTS: readonly AnyRule[] = [
  compoundType("Task", 2, (scope) => taskOf(scope.type())),
  compoundType("IO", 1, (scope) => ioOf(scope.type(), scope.type())),

  checked("raise", 20, canFail, (scope, type) => `raise(${scope.operand(firstOf(type))})`),
  statement(
    "raising in a block",
    14,
    (scope) => canFail(scope.context.monad?.(UNIT) ?? UNIT),
    (scope) => {
      const type = scope.context.monad?.(UNIT) ?? UNIT;
      return `if ${scope.expression(BOOLEAN)} then (raise(${scope.operand(firstOf(type))}) :: ${type.name}) end if`;
    },
  ),
  checked(
    "try",
    14,
    is("IO", "Either"),
    (scope, type) => `(${tryCatch(scope, type, (inner, monad) => doBody(inner, monad))})`,
  ),
  statement("try in place", 5, hasRoomInIo, (scope) =>
    tryCatch(
      scope,
      scope.context.monad?.(UNIT) ?? UNIT,
      (inner, monad) =>
        // It may assign the variables round it, but a `return` would leave only the `try`.
        `${inner.steps({ monad: (item) => yielding(monad, item), ...IN_PLACE })}\nprint("")`,
    ),
  ),
  statement(
    "do in place",
    2,
    hasRoomInIo,
    (scope) => code`
    do
        ${scope.steps({ ...IN_PLACE })}
        print("")
    end do`,
  ),
  exact("recover", 8, isIo, (scope, type) => {
    const [error] = parameterTypes(scope.with({ typeDepth: 0 }), 1, 1) as [Type];
    return `${scope.operand(ioOf(error, lastOf(type)))}.recover(${scope.operand(functionOf([error], type))})`;
  }),
  statement(
    "either",
    3,
    hasRoomInIo,
    (scope) => `${scope.operand(ioOf(scope.type(), scope.type()))}.either().fmap(println)`,
  ),
  exact(
    "ensure",
    8,
    isIo,
    (scope, type) => `${scope.operand(type)}.ensure(${scope.expression(yielding(type, UNIT))})`,
  ),
  checked("sync", 8, isIo, (scope, type) => `sync(${scope.closure().operand(lastOf(type))})`),
  checked(
    "printing as a value",
    40,
    (type) => isIo(type) && lastOf(type) === UNIT,
    (scope) => `println(${scope.operand(scope.type())})`,
  ),
  statement(
    "uncaught failure",
    1,
    (scope) => isInIo(scope) && scope.context.isBody === true,
    (scope) =>
      `if ${scope.expression(BOOLEAN)} && ${scope.expression(BOOLEAN)} then raise(${scope.operand(scope.type())}) end if`,
  ),

  checked("handle", 10, isIo, (scope, type) => `(${handle(scope, type)})`),
  statement("handle as a statement", 3, hasRoomInIo, (scope) => {
    const type = scope.type();
    const value = handle(scope, taskOf(type));
    return `${scope.bind(type)} <- ${value}`;
  }),
  statement("operation", 40, (scope) => isInIo(scope) && scope.context.operations !== undefined, perform),
  statement(
    "running a variable",
    30,
    (scope) => isInIo(scope) && scope.variables.some(({ type }) => isIo(type)),
    (scope) => {
      const { name, type } = scope.pick(scope.variables.filter((variable) => isIo(variable.type)));
      return canFail(type)
        ? `${scope.bind(eitherOf(firstOf(type), lastOf(type)))} <- ${name}.either()`
        : `${scope.bind(lastOf(type))} <- ${name}`;
    },
  ),
  statement("failures that join to a union", 2, hasRoomInIo, (scope) => {
    const inner = scope.closure();
    return code`
      try
          ${inner.operand(ioOf(STRING, UNIT))}
          ${inner.operand(ioOf(BOOLEAN, UNIT))}
      catch
          case text: String => println(text)
          case flag: Boolean => println(!flag)
      end try`;
  }),
  exact(
    "bimap",
    8,
    (type) => canFail(type) && type.args.every(({ head }) => head !== "Unit"),
    (scope, type) => {
      const [error, item] = parameterTypes(scope, 2, 2) as [Type, Type];
      const subject = scope.operand((isIo(type) ? ioOf : eitherOf)(error, item));
      return `bimap(${subject})(${scope.operand(functionOf([error], firstOf(type)))}, ${scope.operand(functionOf([item], lastOf(type)))})`;
    },
  ),
];

function tryCatch(scope: Scope, type: Type, body: (scope: Scope, monad: Type) => string): string {
  const error = scope.type();
  const failing = yielding({ ...type, args: [error, lastOf(type)] }, lastOf(type));
  // The first statement fixes the type of the failures, whatever the others are.
  const first = scope.closure().operand(yielding(failing, UNIT));
  return code`
    try
        ${first}
        ${body(scope, failing)}
    catch
        ${arms(scope.closure(), error, (inner) => body(inner, type))}
    end try`;
}

function handle(scope: Scope, type: Type): string {
  const [known, top] = [scope.context.operations ?? [], scope.definition()];
  const operation =
    known.length > 0 && scope.oneIn(2)
      ? scope.pick(known)
      : { name: scope.name("ask"), parameter: top.type((one) => one.head !== "Unit"), result: top.type() };
  const { name, parameter, result } = operation;
  scope.define(`effect ${name}: (question: ${parameter.name}) => ${result.name}`);
  const [program, answer] = [scope.closure({ operations: [...known, operation] }), scope.closure()];
  return code`
    handle (do
        ${perform(program)}
        ${doBody(program, type)}
    end do :: ${type.name})
        case ${name}(${answer.bind(parameter)}) => ${answer.operand(taskOf(result))}
    end handle`;
}

function perform(scope: Scope): string {
  const { name, parameter, result } = scope.pick(scope.context.operations ?? []);
  const question = scope.expression(parameter);
  return `${scope.bind(result)} <- ${name}(${question})`;
}
