/** Pieces of a script, each with its text and with its meaning in a model in which no value is ever changed. */

export type Data = number | readonly Data[] | Box | ReadonlyMap<number, Data>;
export type Box = { readonly row: Data; readonly grid: Data };
export type Items = readonly Data[];

/** The variables, the cells of the Refs and the log, by name. */
export type State = Record<string, Data>;

export interface Expression {
  readonly text: string;
  readonly read: (state: State) => Data;
}

export interface Place extends Expression {
  readonly write: (state: State, value: Data) => void;
}

export interface Statement {
  readonly text: string;
  readonly run: (state: State, log: string[]) => void;
}

const MAX_SHOWN_LENGTH = 3000;

class TooLarge extends Error {}

export function predict(statements: Statement[], state: State) {
  const log: string[] = [];
  try {
    runAll(statements, state, log);
    return log;
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}

export function variable(name: string): Place {
  return {
    text: name,
    read: (state) => state[name],
    write(state, value) {
      if (show(value).length > MAX_SHOWN_LENGTH) throw new TooLarge();
      state[name] = value;
    },
  };
}

export function itemOf(array: Place, index: number): Place {
  const offset = index > 0 ? index - 1 : index;
  return {
    text: `${array.text}[${index}]`,
    read: (state) => at(array.read(state), offset),
    write: (state, value) => array.write(state, (array.read(state) as Items).with(offset, value)),
  };
}

export function fieldOf(box: Place, name: keyof Box): Place {
  return {
    text: `${box.text}.${name}`,
    read: (state) => (box.read(state) as Box)[name],
    write: (state, value) => box.write(state, { ...(box.read(state) as Box), [name]: value }),
  };
}

export function derived(
  template: string,
  operands: Expression[],
  compute: (...values: Data[]) => Data,
): Expression {
  return {
    text: template.replace(/\$(\d)/g, (_, position) => operands[position - 1].text),
    read: (state) => compute(...operands.map((operand) => operand.read(state))),
  };
}

export function logged({ text, read }: Expression): Statement {
  return { text: `log.insert(show(${text}))`, run: (state, log) => log.push(show(read(state))) };
}

function show(value: Data): string {
  if (typeof value === "number") return `${value}`;
  if (Array.isArray(value)) return `{${value.map(show).join(", ")}}`;
  if (value instanceof Map) return `{${[...value].map(([key, row]) => `${key}: ${show(row)}`).join(", ")}}`;
  return `Box(row := ${show((value as Box).row)}, grid := ${show((value as Box).grid)})`;
}

export function at(array: Data, offset: number): Data {
  return (array as Items).at(offset) as Data;
}

export function poked(grid: Data): Items {
  const row = at(grid, 0) as Items;
  return (grid as Items).with(0, row.with(0, Number(row[0]) + 1));
}

export function textOf(statements: Statement[]) {
  return statements.map((statement) => statement.text).join("\n");
}

export function runAll(statements: Statement[], state: State, log: string[]) {
  for (const statement of statements) statement.run(state, log);
}
