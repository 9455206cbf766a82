// What a peer's transforms make, in place of value objects.

export class Sku {
  constructor(value) {
    this.value = value;
  }
  toJSON() {
    return this.value;
  }
}

export class Quantity {
  constructor(value) {
    this.value = value;
  }
  toJSON() {
    return this.value;
  }
}

export class Season {
  constructor(value) {
    this.value = value;
  }
  toJSON() {
    return this.value;
  }
}
