// Reads the text in which the larger tables are stored.

export function wordsOf(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** The numbers in `text`, each written as `width` digits of base 36. White space means nothing. */
export function numbersOf(text: string, width: number): number[] {
  const digits = wordsOf(text).join("");
  return Array.from({ length: digits.length / width }, (_, i) =>
    parseInt(digits.slice(i * width, (i + 1) * width), 36),
  );
}
