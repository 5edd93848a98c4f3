/** Every kind of form, under the name that its forms have as their `kind`. Only form.ts imports this. */

export { arrayKind as array, listKind as list, rangeKind as range } from "./sequences.js";
export { barredKind as barred, subsetKind as subset } from "./restricted.js";
export { booleanKind as boolean, stringKind as string, unitKind as unit } from "./primitives.js";
export { decimalKind as decimal } from "./decimal.js";
export { defaultedKind as defaulted } from "./defaulted.js";
export { enumKind as enum } from "./enum.js";
export { floatKind as float, hashKind as hash, integerKind as integer, signKind as sign } from "./numbers.js";
export { functionKind as function, ioKind as io } from "./function.js";
export { instantKind as instant, isoKind as iso } from "./time.js";
export { jsonKind as json } from "./json.js";
export { opaqueKind as opaque } from "./opaque.js";
export { optionKind as option } from "./option.js";
export { recordKind as record } from "./record.js";
export { setKind as set, tableKind as table } from "./tables.js";
export { siftedKind as sifted } from "./sifted.js";
export { tupleKind as tuple } from "./tuple.js";
export { unionKind as union } from "./union.js";
