/**
 * A choice that a file makes for all its rows, such as whether the day or the month comes first. Cells that can be
 * read in only one way show the choice, and cells that can be read in both ways follow it.
 */
export class Convention<Choice> {
  private readonly shown = new Set<Choice>();
  private wasNeeded = false;
  private settled: Choice | undefined;

  show(choice: Choice): void {
    this.shown.add(choice);
  }

  /** For an ambiguous cell. There is no answer before `settle`, since a later row may contradict the earlier ones. */
  follow(): Choice | undefined {
    this.wasNeeded = true;
    return this.settled;
  }

  /** To be called once the whole file is read. Gives true if reading it again would resolve ambiguous cells. */
  settle(): boolean {
    if (this.shown.size === 1) [this.settled] = this.shown;
    return this.wasNeeded && this.settled !== undefined;
  }
}
