// The twin of src/shaping/ranking/affine.ts.
import { addProduct, limbAt, limbsFor, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, copyVectors } from "../../core/memory";

@unmanaged
class AffineMap {
  addend: usize;
  factor: usize;
  factorBits: i32;
  inputBits: i32;
  outputBits: i32;
  shift: i32;
  totalBits: i32;
}

@inline
function integerBytes(map: AffineMap): usize {
  return aligned(4 * limbsFor(map.totalBits)) + 32;
}

export function mapIntegersWork(map: AffineMap): usize {
  return 4 * integerBytes(map);
}

export function mapIntegers(blocks: i32, outputs: usize, inputs: usize, map: AffineMap, work: usize): void {
  const bytes = integerBytes(map);
  const factor = work;
  const addend = factor + bytes;
  const input = addend + bytes;
  const total = input + bytes;
  clearVectors(work, 3 * bytes);
  packInteger(factor, map.factor, map.factorBits);
  packInteger(addend, map.addend, map.totalBits);
  for (let block = 0; block < blocks; block++, inputs += map.inputBits, outputs += map.outputBits) {
    packInteger(input, inputs, map.inputBits);
    copyVectors(total, addend, bytes);
    for (let i = 0; i < limbsFor(map.factorBits); i++) {
      addProduct(total + 4 * i, input, limbsFor(map.inputBits), limbAt(factor, i));
    }
    unpackInteger(outputs, total, map.shift, map.outputBits);
  }
}
