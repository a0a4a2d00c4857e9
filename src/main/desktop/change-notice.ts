/** The window fetches a state when told of a change, and is told again only after that: nothing queues up. */
export class ChangeNotice {
  private told = false;

  constructor(private readonly tell: () => void) {}

  changed(): void {
    if (!this.told) this.tell();
    this.told = true;
  }

  fetched(): void {
    this.told = false;
  }
}
