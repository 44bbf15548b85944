// SIMD twin of src/ldpc/codes/xor-program.ts. Lanes run along a register, or across 16 frames if registers are one bit.
import { aligned, copyVectors, int32At } from "../core/memory";
import { fromLanes, toLanes } from "../core/transpose";

@unmanaged
class XorProgram {
  inputs: usize;
  k: i32;
  lifting: i32;
  n: i32;
  registers: i32;
  steps: usize;
  stepsLength: i32;
}

/** A register is stored twice over, so that any rotation of it is contiguous. */
@inline
function registerBytes(program: XorProgram): usize {
  return aligned(2 * program.lifting) + 48;
}

export function xorEncodeWork(program: XorProgram): usize {
  if (program.lifting == 1) return 16 * (aligned(program.registers) + 2 * aligned(program.n));
  return aligned(4 * program.stepsLength) + program.registers * registerBytes(program);
}

/** Copies the program with addresses in place of registers, and of counts of terms. */
function link(steps: usize, registers: usize, program: XorProgram): void {
  const stride = registerBytes(program);
  for (let at = 0; at < program.stepsLength;) {
    const end = at + 2 + int32At(program.steps, at + 1);
    store<u32>(steps + 4 * at, registers + int32At(program.steps, at) * stride);
    store<u32>(steps + 4 * at, steps + 4 * end, 4);
    for (at += 2; at < end; at++) {
      const term = int32At(program.steps, at);
      store<u32>(steps + 4 * at, registers + (term / program.lifting) * stride + (term % program.lifting));
    }
  }
}

function encodeAlongRegisters(word: usize, message: usize, program: XorProgram, steps: usize, registers: usize): void {
  const lifting: usize = program.lifting;
  const stride = registerBytes(program);
  for (let input = program.inputs, end = message + program.k; message < end; input += 4, message += lifting) {
    const register = registers + load<u32>(input) * stride;
    copyVectors(register, message, lifting);
    copyVectors(register + lifting, message, lifting);
  }
  for (let step = steps, end = steps + 4 * program.stepsLength; step < end; step = load<u32>(step, 4)) {
    const target: usize = load<u32>(step);
    const termsEnd: usize = load<u32>(step, 4);
    // Downward, so that the second copy covers the rubbish past the end of the first.
    for (let x = i32((lifting - 1) & ~31); x >= 0; x -= 32) {
      let low = i8x16.splat(0);
      let high = low;
      for (let term = step + 8; term < termsEnd; term += 4) {
        const source = load<u32>(term) + x;
        low = v128.xor(low, v128.load(source));
        high = v128.xor(high, v128.load(source, 16));
      }
      v128.store(target + x, low);
      v128.store(target + x, high, 16);
      v128.store(target + x + lifting, low);
      v128.store(target + x + lifting, high, 16);
    }
  }
  for (const end = word + program.n; word < end; word += lifting, registers += stride)
    copyVectors(word, registers, lifting);
}

function encodeAcrossFrames(frames: i32, words: usize, messages: usize, program: XorProgram, registers: usize): void {
  const blocks = registers + 16 * aligned(program.registers);
  const inputs = blocks + 16 * aligned(program.n);
  for (let i = 0; i < frames; i++) copyVectors(blocks + i * aligned(program.k), messages + i * program.k, program.k);
  toLanes(inputs, blocks, aligned(program.k));
  for (let i = 0; i < program.k; i++)
    v128.store(registers + 16 * int32At(program.inputs, i), v128.load(inputs + 16 * i));
  for (let at = program.steps, end = at + 4 * program.stepsLength; at < end;) {
    const target = registers + 16 * load<u32>(at);
    const termsEnd = at + 8 + 4 * load<u32>(at, 4);
    let total = i8x16.splat(0);
    for (at += 8; at < termsEnd; at += 4) total = v128.xor(total, v128.load(registers + 16 * load<u32>(at)));
    v128.store(target, total);
  }
  fromLanes(blocks, registers, aligned(program.n));
  for (let i = 0; i < frames; i++) copyVectors(words + i * program.n, blocks + i * aligned(program.n), program.n);
}

export function xorEncode(frames: i32, words: usize, messages: usize, program: XorProgram, work: usize): void {
  if (program.lifting == 1) {
    for (let i = 0; i < frames; i += 16) {
      encodeAcrossFrames(min(16, frames - i), words + i * program.n, messages + i * program.k, program, work);
    }
    return;
  }
  const registers = work + aligned(4 * program.stepsLength);
  link(work, registers, program);
  for (let i = 0; i < frames; i++)
    encodeAlongRegisters(words + i * program.n, messages + i * program.k, program, work, registers);
}
