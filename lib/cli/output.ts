/** A script's output, among which the command prints lines of its own. */

export class Output {
  private isLineOpen = false;

  constructor(private readonly write: (text: string) => void) {}

  readonly print = (text: string): void => {
    if (text === "") return;
    this.isLineOpen = !text.endsWith("\n");
    this.write(text);
  };

  /** Ends a line that `print` left open. */
  endLine(): void {
    if (this.isLineOpen) this.print("\n");
  }

  printLine(text: string): void {
    this.endLine();
    this.print(`${text}\n`);
  }
}
