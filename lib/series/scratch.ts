/**
 * Working memory for a function that is called again and again, where fresh columns would cost more than the work on
 * them. Each call lends the same memory, holding whatever was left in it. So the borrower must write before it reads,
 * and must neither keep the column nor hand it out. Memory that is not in use can be collected.
 */
export function scratch<Column extends Float64Array | Int32Array | Uint8Array>(
  Kind: new (length: number) => Column
): (length: number) => Column {
  let kept: WeakRef<Column> | undefined;
  return (length) => {
    let column = kept?.deref();
    if (!column || column.length < length) kept = new WeakRef((column = new Kind(length)));
    return column.subarray(0, length) as Column;
  };
}
