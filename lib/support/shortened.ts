/** Cuts text that would make a message too long. */

export function shortened(text: string, length: number): string {
  // Joining makes a copy, where a slice would keep all of the text alive.
  return text.length <= length ? text : [text.slice(0, length), "…"].join("");
}
