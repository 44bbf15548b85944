type Attributes = Record<string, string | number>;

/** XML cannot hold most control characters or half a surrogate pair, even escaped. */
function escaped(value: string): string {
  return value
    .replaceAll(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replaceAll(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** @param markup - Goes in as it is. */
export function element(name: string, attributes: Attributes, markup?: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(1)) : escaped(value)}"`,
  );
  return `<${name}${pairs.join("")}${markup === undefined ? "/>" : `>${markup}</${name}>`}`;
}

/** Whatever `content` holds stays text. */
export function text(content: string, attributes: Attributes): string {
  return element("text", attributes, escaped(content));
}
