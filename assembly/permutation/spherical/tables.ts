// The tables of src/permutation/spherical/union.ts.

@unmanaged
export class ClassTable {
  borders: usize;
  classes: i32;
  n: i32;
  p: i32;
}

/** The bytes of one class's borders. */
@inline
export function rowBytes(table: ClassTable): usize {
  return 4 * (table.p + 1);
}
