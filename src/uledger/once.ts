/** Puts off building a table or a curve until its first use, so that the worker starts without that work. */
export function once<Value>(build: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= build();
    return value;
  };
}
