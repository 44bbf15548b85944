// Values as the page shows them.
export const count = (value: number): string => value.toLocaleString("en");
export const signed = (value: number, decimals = 2): string =>
  String(Number(value.toFixed(decimals))).replace("-", "−");
export const decibels = (value: number): string => `${signed(value)} dB`;
export const significant = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Indented JSON, with each list of numbers on one line. */
export function specText(spec: object): string {
  return JSON.stringify(spec, null, 2).replaceAll(/\[[-\d\s.,e]+\]/g, (list) =>
    list.replaceAll(/\s/g, "").replaceAll(",", ", "),
  );
}
