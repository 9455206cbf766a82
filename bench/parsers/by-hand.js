// The checks and constructors that one would write without a library.
import { WORKLOADS } from '../workloads.js';

function fail(value) {
  throw new Error(`invalid: ${value}`);
}

const object = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? value : fail(value);
const array = (value) => (Array.isArray(value) ? value : fail(value));
const string = (value) => (typeof value === 'string' ? value : fail(value));
const filled = (value) => (typeof value === 'string' && value.length > 0 ? value : fail(value));
const int = (value) => (Number.isSafeInteger(value) ? value : fail(value));
const count = (value) => (Number.isSafeInteger(value) && value >= 0 ? value : fail(value));
const float = (value) => (Number.isFinite(value) ? value : fail(value));
const bool = (value) => (typeof value === 'boolean' ? value : fail(value));
const role = (value) =>
  value === 'admin' || value === 'member' || value === 'guest' ? value : fail(value);

const RFC_3339 = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?$/;
function date(value) {
  const result = new Date(RFC_3339.test(string(value)) ? value : NaN);
  return Number.isNaN(result.getTime()) ? fail(value) : result;
}

class Flat {
  constructor(input) {
    this.id = count(input.id);
    this.name = filled(input.name);
    this.email = string(input.email);
    this.age = count(input.age);
    this.score = float(input.score);
    this.active = bool(input.active);
    this.role = role(input.role);
  }
}

/** The flat workload with checking setters, and a toJSON that checks again, as a document's does. */
export class FlatDraft {
  id;
  name;
  email;
  age;
  score;
  active;
  role;
  setId(value) {
    this.id = count(value);
    return this;
  }
  setName(value) {
    this.name = filled(value);
    return this;
  }
  setEmail(value) {
    this.email = string(value);
    return this;
  }
  setAge(value) {
    this.age = count(value);
    return this;
  }
  setScore(value) {
    this.score = float(value);
    return this;
  }
  setActive(value) {
    this.active = bool(value);
    return this;
  }
  setRole(value) {
    this.role = role(value);
    return this;
  }
  toJSON() {
    return {
      id: count(this.id),
      name: filled(this.name),
      email: string(this.email),
      age: count(this.age),
      score: float(this.score),
      active: bool(this.active),
      role: role(this.role),
    };
  }
}

class Address {
  constructor(input) {
    this.street = string(input.street);
    this.city = string(input.city);
    this.zip = string(input.zip);
  }
}

class Customer {
  constructor(input) {
    this.name = filled(input.name);
    this.address = new Address(object(input.address));
  }
}

class Line {
  constructor(input) {
    this.sku = filled(input.sku);
    this.quantity = count(input.quantity);
    this.price = float(input.price);
  }
}

class Order {
  constructor(input) {
    this.id = count(input.id);
    this.customer = new Customer(object(input.customer));
    this.lines = array(input.lines).map((line) => new Line(object(line)));
    this.tags = array(input.tags).map(string);
  }
}

class Ticket {
  constructor({ id, title, note, status = 'draft', retries = 3, tags, createdAt, closedAt }) {
    this.id = count(id);
    this.title = filled(title);
    this.note = note === undefined ? note : string(note);
    this.status = status === 'draft' || status === 'live' ? status : fail(status);
    this.retries = int(retries);
    this.tags = tags === undefined ? [] : array(tags).map(string);
    this.createdAt = date(createdAt);
    this.closedAt = closedAt == null ? closedAt : date(closedAt);
  }
}

class User {
  constructor(input) {
    this.login = filled(input.login);
    this.id = int(input.id);
    this.node_id = string(input.node_id);
    this.avatar_url = string(input.avatar_url);
    this.html_url = string(input.html_url);
    this.type = string(input.type);
    this.site_admin = bool(input.site_admin);
  }
}

class Label {
  constructor(input) {
    this.id = int(input.id);
    this.name = string(input.name);
    this.color = string(input.color);
    this.default = bool(input.default);
  }
}

class Milestone {
  constructor(input) {
    this.id = int(input.id);
    this.title = string(input.title);
    this.creator = new User(object(input.creator));
    this.due_on = input.due_on === null ? null : date(input.due_on);
  }
}

class Issue {
  constructor(input) {
    const { body, state, locked = false, labels, milestone, closed_at } = input;
    this.id = int(input.id);
    this.number = int(input.number);
    this.title = filled(input.title);
    this.body = body === null ? null : string(body);
    this.user = new User(object(input.user));
    this.state =
      state === undefined || state === 'open' || state === 'closed' ? state : fail(state);
    this.locked = bool(locked);
    this.labels =
      labels === undefined ? [] : array(labels).map((label) => new Label(object(label)));
    this.assignees = array(input.assignees).map((user) => new User(object(user)));
    this.milestone = milestone === null ? null : new Milestone(object(milestone));
    this.comments = count(input.comments);
    this.created_at = date(input.created_at);
    this.updated_at = date(input.updated_at);
    this.closed_at = closed_at === null ? null : date(closed_at);
  }
}

class Repository {
  constructor(input) {
    this.id = int(input.id);
    this.full_name = filled(input.full_name);
    this.private = bool(input.private);
    this.owner = new User(object(input.owner));
    this.description = input.description === null ? null : string(input.description);
  }
}

class IssuesEvent {
  constructor(input) {
    this.action = filled(input.action);
    this.issue = new Issue(object(input.issue));
    this.repository = new Repository(object(input.repository));
    this.sender = new User(object(input.sender));
  }
}

class ZipCode {
  constructor(input) {
    this.zip_code = filled(input.zip_code);
    this.latitude = float(input.latitude);
    this.longitude = float(input.longitude);
    this.city = string(input.city);
    this.state = string(input.state);
    this.county = string(input.county);
  }
}

class WeatherDay {
  constructor(input) {
    const { weather } = input;
    this.date = date(input.date);
    this.precipitation = float(input.precipitation);
    this.temp_max = float(input.temp_max);
    this.temp_min = float(input.temp_min);
    this.wind = float(input.wind);
    this.weather =
      weather === 'drizzle' ||
      weather === 'fog' ||
      weather === 'rain' ||
      weather === 'snow' ||
      weather === 'sun'
        ? weather
        : fail(weather);
  }
}

const CLASSES = {
  flat: Flat,
  nested: Order,
  optional: Ticket,
  github: IssuesEvent,
  zipcodes: ZipCode,
  weather: WeatherDay,
};

// Hand-written classes share no code that other classes could slow down, so those are left out.
export const declare = (shape) =>
  CLASSES[Object.keys(WORKLOADS).find((name) => WORKLOADS[name].shape === shape)];
export const parse = () => {};
export const bind = (Class) => (input) => new Class(object(input));
