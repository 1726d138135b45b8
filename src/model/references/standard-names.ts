// What `open Stdlib` brings. With no OCaml installed, these are the names that a reference may rightly use unseen.
const NAMES = `Stdlib Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback Char Complex Condition
Digest Domain Dynarray Effect Either Ephemeron Filename Float Format Fun Gc Hashtbl Iarray In_channel Int Int32 Int64
LargeFile Lazy Lexing List ListLabels Map Marshal MoreLabels Mutex Nativeint Obj Oo Option Out_channel Pair Parsing
Pqueue Printexc Printf Queue Random Repr Result Scanf Semaphore Seq Set Stack StdLabels String StringLabels Sys Type
Uchar Unit Weak Unix UnixLabels Str Thread Event Dynlink Exit Ok Error raise raise_notrace invalid_arg failwith compare
min max not succ pred abs max_int min_int mod land lor lxor lnot lsl lsr asr sqrt exp log log10 expm1 log1p cos sin tan
acos asin atan atan2 hypot cosh sinh tanh ceil floor abs_float copysign mod_float frexp ldexp modf truncate infinity
neg_infinity nan max_float min_float epsilon_float fpclass classify_float ignore fst snd in_channel out_channel stdin
stdout stderr flush flush_all in_channel_length out_channel_length ref contents incr decr result format format4 format6
exit at_exit`;

const KNOWN = new Set(NAMES.split(/\s+/));

/** The conversions, the operators, and the functions on channels. */
const FAMILIES =
  /^(?:(?:int|float|char|bool|string|format)_of_\w+|[^\w`]+|__[A-Z_]+__|(?:print|prerr|read|input|really_input|output|open|close|seek|pos|set_binary_mode)(?:_\w+)?)$/;

export function mayBeStandard(name: string): boolean {
  return KNOWN.has(name) || FAMILIES.test(name);
}
