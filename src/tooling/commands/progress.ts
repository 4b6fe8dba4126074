const { stderr } = process;

/** One line on stderr that says what a command is doing. Short runs stay quiet. */
export class Progress {
  private nextAt = Date.now() + (stderr.isTTY ? 1000 : 5000);

  show(text: string): void {
    if (Date.now() < this.nextAt) return;
    this.nextAt = Date.now() + (stderr.isTTY ? 100 : 5000);
    this.clear();
    stderr.write(`${text}…${stderr.isTTY ? '' : '\n'}`);
  }

  clear(): void {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}
