/** Turns pieces of input into pieces of output, no sooner than they are taken. */
export interface Stage<In, Out> {
  push(chunk: In): Iterable<Out>;
  end(): Iterable<Out>;
}

/**
 * A stage as a web stream. A plain `TransformStream` would queue all that a chunk gives, and a few bytes of compressed
 * silence give any amount.
 */
export function pulledStream<In, Out>(stage: Stage<In, Out>): TransformStream<In, Out> {
  const inlet = new TransformStream<In, In>();
  const reader = inlet.readable.getReader();

  async function* run(): AsyncGenerator<Out, void> {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield* stage.push(next.value);
      yield* stage.end();
    } catch (error) {
      await reader.cancel(error);
      throw error;
    }
  }

  const outputs = run();
  const readable = new ReadableStream<Out>({
    async pull(controller) {
      const next = await outputs.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
  return { readable, writable: inlet.writable };
}
