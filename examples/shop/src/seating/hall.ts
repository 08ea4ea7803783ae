export class Hall {
  private guests: (string | undefined)[] = new Array(200);

  book(seat: number, guest: string): void {
    this.guests[seat] = guest;
  }

  cancel(seat: number): void {
    delete this.guests[seat];
  }

  guestAt(seat: number): string | undefined {
    return this.guests[seat];
  }
}
