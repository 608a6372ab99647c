/**
 * A choice that a file makes for all its rows, such as whether the day or the month comes first. Cells that can be
 * read in only one way show the choice, and cells that can be read in both ways follow it.
 */
export class Convention<Choice> {
  private readonly shown = new Set<Choice>();
  private wasNeeded = false;
  private isSettled = false;

  show(choice: Choice): void {
    this.shown.add(choice);
  }

  /**
   * Gives the choice for an ambiguous cell, if there is one. `usual` stands in where the file shows none, and also
   * before `settle`, since a later row may contradict the earlier ones.
   */
  follow(usual?: Choice): Choice | undefined {
    this.wasNeeded = true;
    if (!this.isSettled || this.shown.size === 0) return usual;
    return this.shown.size === 1 ? [...this.shown][0] : undefined;
  }

  /** To be called once the whole file is read. Gives true if ambiguous cells may now be read differently. */
  settle(): boolean {
    this.isSettled = true;
    return this.wasNeeded && this.shown.size > 0;
  }
}
