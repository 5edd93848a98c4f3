/**
 * The names that the library had at its first release. Every other entry gives way to a script's or a host's own of
 * its name, so that adding one changes the meaning of no script. Never add to these lists.
 */

const ITERABLE = `length is_empty has map filter fold any all count sum minimum maximum first to_array
  to_list to_set`;
const SEQUENCE = "reversed sorted sorted_by zip take drop group_by counts unique";
const NUMBER = "% mod mod1 ^ abs clamped from_text";

/** By namespace. `Int32` stands for all the integer types, and `Float64` for both floats. */
const RELEASED: Readonly<Record<string, string>> = {
  ava: `Option Either Comparison Where Fault RecordDescription FieldDescription Lens Show Eq
    Compare HashCode Add Subtract Multiply Divide Negate Number Semigroup Monoid Functor
    Apply Applicative FlatMap Monad CoFlatMap CoMonad Bifunctor BiMonad assert fail attempt
    not identity compose ∘ -> min max size fill head tail prepend append some left right Ref
    println print ExitCode exit Task sync sleep parallel race fork Thread Channel`,
  Option: "get_or is_some is_none map filter to_either",
  Either: "get_or is_left is_right to_option map map_left",
  Ref: "get set update",
  Lens: "get set modify and_then",
  Array: `${ITERABLE} ${SEQUENCE} get head tail find from to by fill insert insert_all remove_at
    remove_item clear binary_search sort heapify heap_push heap_pop random sample shuffled
    shuffle`,
  List: `${ITERABLE} ${SEQUENCE} head tail prepend append`,
  Range: `${ITERABLE} start end step reversed by`,
  collections: "NonEmptyList Queue",
  NonEmptyList: "length map to_list to_array",
  Queue: "empty of length is_empty enqueue dequeue peek map to_list to_array",
  Table: `length is_empty keys values has get lookup fallback with_fallback map_values filter set
    bump remove clear`,
  Set: `${ITERABLE} items with overlap without is_subset_of is_superset_of add add_all remove
    remove_all clear`,
  String: `length num_clusters is_empty clusters from to reversed repeat pad_start pad_end has
    starts_with ends_with find split lines words join replace without trimmed whitespace
    num_codepoints num_bytes codepoints bytes from_codepoints from_bytes upper lower title
    normalized equivalent quoted`,
  Int32: `${NUMBER} MIN MAX format hex octal bit_and bit_or bit_xor bit_not shift_left shift_right
    wrapping_add wrapping_sub wrapping_mul is_prime next_prime prev_prime sqrt random to`,
  Float64: `${NUMBER} PI TAU PI_2 PI_4 E LN2 LN10 LOG2E SQRT2 SQRT1_2 INF FRAC_1_PI FRAC_2_PI
    FRAC_2_SQRT_PI format scientific acos acosh asin asinh atan atanh cbrt ceil cos cosh erf
    erfc exp exp2 expm1 floor j0 j1 log log10 log1p log2 logb rint round significand sin
    sinh sqrt tan tanh tgamma trunc y0 y1 copysign fdim hypot atan2 mix isfinite isinf isnan
    nan nextafter near random`,
  Decimal: `${NUMBER} RoundingMode round floor ceil format`,
  Boolean: "from_text random",
  IO: "map fmap recover either ensure",
  Channel: "new give give_all get peek clear view",
  Thread: "join cancel detach",
  "ava.json": "Json JsonError Encode Decode parse stringify encode decode",
  Json: "stringify get at is_null as_boolean as_number as_text as_items as_fields",
  "ava.time": "Instant Date Duration LocalTime now",
  Instant: `from_text parse from_epoch_milliseconds epoch_milliseconds plus minus until since
    plus_days plus_months in_zone date format`,
  Date: "from_text parse of year month day weekday plus_days plus_months plus_years days_until at",
  Duration: `from_text parse milliseconds total_milliseconds seconds total_seconds minutes
    total_minutes hours total_hours days total_days times abs`,
  "ava.regex": "Regex Match compile matches matches_whole find find_all replace split",
  Regex: "compile matches matches_whole find find_all replace split",
};

export function isReleased(namespace: string, name: string): boolean {
  const family = namespace.replace(/^(U?Int\d+|BigInt)$/, "Int32").replace("Float32", "Float64");
  return Object.hasOwn(RELEASED, family) && RELEASED[family]?.split(/\s+/).includes(name) === true;
}
