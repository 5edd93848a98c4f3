/** Something that a person gave the command cannot be used: a file, or an entry of the REPL. It has no span. */
export class InputError extends Error {}
