/** All that a stream gives for `input`, cut into pieces of `lengthOf()` values. */
export async function inPieces(stream, input, lengthOf) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) chunks.push(input.subarray(at, at + lengthOf()));
  const pieces = [];
  for await (const piece of ReadableStream.from(chunks).pipeThrough(stream)) pieces.push(piece);
  return pieces;
}
